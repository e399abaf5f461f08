import { Random } from '@icnlab/random';
import { expect, test } from 'vitest';
import { histogram, misfit, sum } from '../test-fixture/statistics.js';
import { Zipf } from './zipf.js';

const weightsOf = (ranks: number, alpha: number, plateau = 0) =>
  Array.from({ length: ranks }, (_, index) => (index + 1 + plateau) ** -alpha);

function draw(zipf: Zipf, count: number) {
  const random = Random.stream(1);
  return Array.from({ length: count }, () => zipf.indexAt(random.next()));
}

test.each([
  [1000, 0, 0],
  [1000, 0.7, 0],
  [1000, 1, 0],
  [1000, 1.2, 50],
  [20, 2.5, 0],
  [40_000, 0.2, 0],
])('draws fit the formula, rank by rank: %d ranks, alpha %d, plateau %d', (ranks, alpha, plateau) => {
  const counts = histogram(draw(new Zipf(ranks, alpha, plateau), 400_000), ranks);
  expect(misfit(counts, weightsOf(ranks, alpha, plateau))).toBeLessThan(3.1);
});

test('the fit rejects an exponent that is off by 0.01', () => {
  expect(misfit(histogram(draw(new Zipf(100, 1.01), 2_000_000), 100), weightsOf(100, 1))).toBeGreaterThan(
    3.1,
  );
});

test.each([
  [0, 0],
  [0.8, 0],
  [1, 0],
  [1 + 1e-12, 0],
  [1.5, 1000],
])('beyond the table, each rank has its exact slice of the draws: alpha %d, plateau %d', (alpha, plateau) => {
  const weights = weightsOf(200_000, alpha, plateau);
  const zipf = new Zipf(weights.length, alpha, plateau);
  const total = sum(weights);
  for (const index of [0, 32_767, 32_768, 32_769, 123_456, 199_999]) {
    const [before, own] = [sum(weights.slice(0, index)) / total, weights[index] / total];
    expect(zipf.shareUpTo(index)).toBeCloseTo(before + own, 10);
    expect([zipf.indexAt(before + own * 0.001), zipf.indexAt(before + own * 0.999)]).toEqual([index, index]);
  }
});

test('with 10^8 ranks, shares follow the harmonic numbers', () => {
  const harmonic = (n: number) => Math.log(n) + 0.5772156649015329 + 1 / (2 * n);
  const zipf = new Zipf(1e8, 1);
  expect(zipf.shareUpTo(0)).toBeCloseTo(1 / harmonic(1e8), 10);
  expect(zipf.shareUpTo(1e6 - 1)).toBeCloseTo(harmonic(1e6) / harmonic(1e8), 10);
});

test.each([0, 1, 3, 50, 1e6])('extreme draws stay in range at alpha %d', (alpha) => {
  for (const ranks of [1, 2, 32_768, 32_769, 1e8]) {
    const zipf = new Zipf(ranks, alpha);
    expect(zipf.indexAt(0)).toBe(0);
    expect(zipf.indexAt(1 - 2 ** -53)).toBeLessThan(ranks);
  }
});
