import { expect, it } from 'vitest';
import { countInfiniteStoreHitRatio, infiniteStoreHitRatio } from './index.js';

it('charges each name one miss if it is requested at all', () => {
  // 2 requests are expected, and the name is asked for with probability 1 − e^−2.
  const expected = 1 - (1 - Math.exp(-2)) / 2;
  expect(infiniteStoreHitRatio(Float64Array.of(1), { durationMs: 2000 })).toBeCloseTo(expected, 12);
});

it('charges nothing for a name first requested in the warm-up', () => {
  const expected = 1 - (Math.exp(-1) - Math.exp(-3)) / 2;
  expect(infiniteStoreHitRatio(Float64Array.of(1), { durationMs: 3000, warmupMs: 1000 })).toBeCloseTo(
    expected,
    12,
  );
});

it('counts the repeats among given requests, within the measured time', () => {
  const count = (span) => {
    const names = [0, 9, 0, 8, 9, 1, 1];
    const cursor = { timeMs: -1, name: 0, next: () => (cursor.name = names[++cursor.timeMs]) !== undefined };
    return countInfiniteStoreHitRatio(cursor, 10, span);
  };
  expect(count({ durationMs: Infinity })).toBe(3 / 7);
  expect(count({ durationMs: 6, warmupMs: 2 })).toBe(2 / 4);
  expect(count({ durationMs: 0 })).toBeNull();
});
