import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DelayHistogram } from './delay-histogram.js';

test('percentiles of merged histograms are within 0.8% of the exact ones', () => {
  const delays = fc.array(fc.double({ min: 0.001, max: 1e7, noNaN: true }), { minLength: 1, maxLength: 200 });
  fc.assert(
    fc.property(delays, fc.integer({ min: 1, max: 100 }), (values, percent) => {
      const halves = [new DelayHistogram(), new DelayHistogram()];
      values.forEach((value, index) => halves[index % 2].add(value));
      halves[0].merge(halves[1]);
      const exact = values.toSorted((a, b) => a - b)[Math.ceil((percent * values.length) / 100) - 1];
      expect(Math.abs(halves[0].percentile(percent) / exact - 1)).toBeLessThan(0.008);
    }),
    { seed: 1 },
  );
});

test('no delays have no percentile, and a delay of 0 is one', () => {
  const histogram = new DelayHistogram();
  expect(histogram.percentile(50)).toBeNull();
  histogram.add(0);
  expect(histogram.percentile(50)).toBe(0);
});

function histogramOf(...delaysMs) {
  const histogram = new DelayHistogram();
  for (const delayMs of delaysMs) histogram.add(delayMs);
  return histogram;
}

test('a percentile is the least delay that so many do not exceed, never one in between', () => {
  const histogram = histogramOf(40, 10, 30, 20);
  expect([0, 25, 26, 50, 51, 100].map((percent) => histogram.percentile(percent))).toEqual([
    10, 10, 20, 20, 30, 40,
  ]);
});

test.each([0.0001, 0.3, 1, 1000, 12 * 86_400_000])(
  'a delay of %d ms is told apart from one 1.008 times as long',
  (delayMs) => {
    const histogram = histogramOf(delayMs, delayMs * 1.008);
    expect([histogram.percentile(50), histogram.percentile(100)]).toEqual([delayMs, delayMs * 1.008]);
  },
);

test('delays beyond its range still count, at their own end', () => {
  const histogram = histogramOf(1e15, 1e-9, 5);
  expect([1, 50, 100].map((percent) => histogram.percentile(percent))).toEqual([1e-9, 5, 1e15]);
});

test('a merge leaves the other histogram as it was', () => {
  const [total, part] = [histogramOf(), histogramOf(4)];
  total.merge(part);
  total.add(4.01);
  expect(part.percentile(100)).toBe(4);
});
