import { expect, it } from 'vitest';
import { policies } from '@icnlab/cache';
import * as builtIn from './built-in.js';
import { Registry } from './index.js';

it('exports every built-in strategy and policy, and nothing else', () => {
  expect(new Set(Object.values(builtIn))).toEqual(
    new Set([...new Registry().strategies.values(), ...policies]),
  );
});
