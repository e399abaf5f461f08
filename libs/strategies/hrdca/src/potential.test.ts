import { Random } from '@icnlab/random';
import { expect, test } from 'vitest';
import { CERTAIN, residence } from './potential.js';

test('residence is 1 − (μ/(λ+μ))^N to the nearest part, and never none', () => {
  const random = Random.stream(5);
  const cases = Array.from({ length: 2000 }, () => [
    1 + random.int(50),
    random.int(10 ** random.int(7)),
    1 + random.int(10 ** random.int(5)),
  ]);
  // These lie within a millionth of halfway between two parts.
  cases.push([37, 272_258, 20_000], [53, 1_847_291, 50_000], [10, 2_049_139, 100_000]);
  const exact = ([lambda, mu, size]) => Math.round(CERTAIN * (1 - (mu / (lambda + mu)) ** size));
  expect(cases.map((values) => residence(...values))).toEqual(
    cases.map((values) => Math.max(1, exact(values))),
  );
  expect(residence(1, 1e9, 1)).toBe(1);
});

test('a store without a limit keeps a copy for certain', () => {
  expect(residence(1, 1e6, Infinity)).toBe(CERTAIN);
});
