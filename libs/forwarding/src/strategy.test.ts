import { expect, test } from 'vitest';
import { z } from 'zod';
import { defineStrategy } from './strategy.js';

const minimal = { id: 'trial', title: 'A trial', hooks: () => ({}) };

test('parameters take their defaults, and unknown ones are refused', () => {
  const { params } = defineStrategy({ ...minimal, params: z.object({ p: z.number().default(0.5) }) });
  expect(params.parse({})).toEqual({ p: 0.5 });
  expect(params.safeParse({ q: 1 }).success).toBe(false);
});

test.each([
  [{ id: 'My Strategy' }, 'lower-case words'],
  [{ hooks: undefined }, 'at hooks'],
  [{ onData: () => undefined }, 'onData'],
  [{ fields: { x: { format: 'u7', in: 'data', description: '' } } }, 'fields.x.format'],
])('a faulty definition is explained: %j', (change, message) => {
  expect(() => defineStrategy({ ...minimal, ...change })).toThrow(message);
});
