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
