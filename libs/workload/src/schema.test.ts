import { expect, test } from 'vitest';
import { z } from 'zod';
import { classesOf, workloadSchema } from './schema.js';

test('an empty section is one class of 10,000 objects of 10 KB at Zipf 1', () => {
  expect(classesOf(workloadSchema.parse({}))).toMatchObject([
    { name: 'content', contents: 10_000, alpha: 1, rate: 100, size: 10_000, chunks: 1, streaming: false },
  ]);
});

test('a top-level key reaches every class that does not set its own', () => {
  const spec = workloadSchema.parse({
    alpha: 0.7,
    size: '1 KB',
    classes: { video: { alpha: 0 }, constructor: {} },
  });
  expect(classesOf(spec)).toMatchObject([
    { name: 'video', alpha: 0, size: 1000 },
    { name: 'constructor', alpha: 0.7, size: 1000 },
  ]);
});

const CROWD = { start: 1, duration: 1, rate: 1 };

test.each([
  [{ alpha: -1 }, 'alpha', '>=0'],
  [{ size: 0 }, 'size', 'above zero'],
  [{ rate: 0 }, 'rate', 'above zero'],
  [{ contents: 1e8 + 1 }, 'contents', '10^8'],
  [{ classes: { a: { contents: 6e7 }, b: { contents: 6e7 } } }, 'classes.b.contents', '10^8'],
  [{ classes: {} }, 'classes', 'at least one'],
  [JSON.parse('{"classes": {"__proto__": {}, "a": {}}}'), 'classes', '__proto__'],
  [{ continue: 0.5 }, 'continue', 'without "chunks"'],
  [{ classes: { a: { sizeVariation: 1 } } }, 'classes.a.sizeVariation', 'without "sizeDistribution"'],
  [{ sizeDistribution: 'uniform', sizeVariation: 1 }, 'sizeVariation', '0.577'],
  [{ format: 'csv' }, 'format', 'only to a trace'],
  [{ trace: 't', alpha: 1 }, 'alpha', 'not to a trace'],
  [{ trace: 't', classes: { a: { rate: 1 } } }, 'classes.a.rate', 'not to a trace'],
  [{ trace: 't', rate: 1, speed: 2 }, 'speed', 'no effect'],
  [{ classes: { a: {}, b: {} }, flashCrowds: [CROWD] }, 'flashCrowds.0', 'needs "class"'],
  [
    { classes: { video: {} }, flashCrowds: [{ ...CROWD, class: 'vidoe' }] },
    'flashCrowds.0.class',
    'mean "video"',
  ],
])('%j is refused at %s', (section, key, cause) => {
  const issues = workloadSchema.safeParse(section).error?.issues;
  expect(issues?.map(({ path }) => path.join('.'))).toEqual([key]);
  expect(issues?.[0].message).toContain(cause);
});

test('the JSON Schema describes every key and gives defaults', () => {
  const { properties = {} } = z.toJSONSchema(workloadSchema, { io: 'input' });
  expect(Object.values(properties).filter((key) => typeof key !== 'object' || !key.description)).toEqual([]);
  expect(properties).toMatchObject({
    alpha: { default: 1 },
    classes: { additionalProperties: { properties: { contents: { default: 10_000 } } } },
  });
});
