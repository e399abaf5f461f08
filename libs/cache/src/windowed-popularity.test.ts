import { expect, it } from 'vitest';
import { WindowedPopularity } from './index.js';

function counterAfter(pastWindows: number, timesMs: number[]) {
  const counter = new WindowedPopularity({ windowMs: 100, pastWindows });
  for (const timeMs of timesMs) counter.record(7, timeMs);
  return counter;
}

// K = 4 gives φ = 0.4, and the weights 1, 0.6, 0.36, 0.216 and 0.1296.
const TOTAL_WEIGHT = 2.3056;

it('weighs each window by its age, with windows aligned to time 0', () => {
  const counter = counterAfter(4, [50, 60, 99.9, 100, 310, 320]);
  expect(counter.popularity(7, 399)).toBeCloseTo((2 + 0.36 + 3 * 0.216) / TOTAL_WEIGHT, 12);
  expect(counter.popularity(7, 500)).toBeCloseTo((2 * 0.36 + 0.1296) / TOTAL_WEIGHT, 12);
  expect(counter.popularity(8, 500)).toBe(0);
});

it('gives a steady count as it is', () => {
  const times = Array.from({ length: 80 }, (_, i) => 10 * i);
  expect(counterAfter(4, times).popularity(7, 799)).toBeCloseTo(10, 12);
});

it.each([500, 1e12])('has forgotten a name by %d ms, after K + 1 windows', (laterMs) => {
  const counter = counterAfter(4, [0]);
  expect(counter.popularity(7, 499)).toBeCloseTo(0.1296 / TOTAL_WEIGHT, 12);
  expect(counter.counters).toBe(1);
  expect([counter.popularity(7, laterMs), counter.counters]).toEqual([0, 0]);
});

it.each([0, 1])('counts only the current window when K is %i', (pastWindows) => {
  expect(counterAfter(pastWindows, [0, 100, 101]).popularity(7, 150)).toBe(2);
});

it('refuses senseless windows', () => {
  expect(() => new WindowedPopularity({ windowMs: 0, pastWindows: 1 })).toThrow('longer than 0');
  expect(() => new WindowedPopularity({ windowMs: 1, pastWindows: -1 })).toThrow('whole number');
});
