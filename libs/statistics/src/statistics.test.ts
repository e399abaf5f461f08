import { describe, expect, it } from 'vitest';
import { compareRuns } from './compare.js';
import { estimate, pairedDifference } from './statistics.js';

// Student's sleep data (The probable error of a mean, 1908): hours gained by ten patients under two drugs.
const FIRST = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
const SECOND = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

describe('an estimate', () => {
  it('has the t quantile of its closed forms', () => {
    // Both samples have a standard deviation of √2 or 1. For 1 degree of freedom t is Cauchy's distribution.
    expect(estimate([0, 2]).margin).toBeCloseTo(Math.tan(Math.PI * 0.475), 5);
    expect(estimate([1, 2, 3]).margin).toBeCloseTo(0.95 / Math.sqrt(2 * 0.975 * 0.025) / Math.sqrt(3), 5);
  });

  it("tends to the normal distribution's interval", () => {
    const values = Array.from({ length: 100_000 }, (_, index) => (index % 2) * 2);
    expect(estimate(values).margin * Math.sqrt(values.length)).toBeCloseTo(1.96, 3);
  });

  it('has no interval for one value, none of any width for equal ones, and is null for none', () => {
    expect(estimate([3, null])).toEqual({ mean: 3, margin: null, count: 1 });
    expect(estimate([0.1, 0.1, 0.1])).toEqual({ mean: 0.1, margin: 0, count: 3 });
    expect(estimate([null])).toBeNull();
  });
});

describe('a paired difference', () => {
  it('gives the known interval of the sleep data, 0.70 to 2.46', () => {
    const { mean, margin, withinNoise } = pairedDifference(SECOND, FIRST);
    expect([(mean - margin).toFixed(2), (mean + margin).toFixed(2), withinNoise]).toEqual([
      '0.70',
      '2.46',
      false,
    ]);
  });

  it('is beyond noise when its whole interval lies below zero', () => {
    expect(pairedDifference(FIRST, SECOND)).toEqual({
      mean: expect.closeTo(-1.58),
      margin: expect.closeTo(0.88),
      count: 10,
      withinNoise: false,
    });
  });

  it.each([
    [-2.5, false],
    [-2.4, true],
    [2.4, true],
    [2.5, false],
  ])('of %d ± 2.48 is within noise: %s', (mean, withinNoise) => {
    // Three values 1 apart have a margin of t(0.975, 2) ÷ √3 = 4.303 ÷ √3.
    expect(pairedDifference([mean - 1, mean, mean + 1], [0, 0, 0]).withinNoise).toBe(withinNoise);
  });

  it('leaves out a pair that lacks either value, and is null without any pair', () => {
    expect(pairedDifference([5, null, 7, 9, undefined], [1, 2, null, 5, 3])).toMatchObject({
      mean: 4,
      count: 2,
    });
    expect(pairedDifference([5, null], [null, 2])).toBeNull();
  });

  it('is within noise when its interval includes zero, and undecided for one pair', () => {
    expect(pairedDifference(FIRST, Array(10).fill(0)).withinNoise).toBe(true);
    expect(pairedDifference([1, 1], [1, 1]).withinNoise).toBe(true);
    expect(pairedDifference([2], [1]).withinNoise).toBeNull();
  });
});

describe('comparing runs', () => {
  const run = (strategy, size, seed, metrics) => ({ strategy, point: { size }, seed, metrics });

  it('gives the very same figures in whatever order the runs ended', () => {
    // The last digits of a sum of these depend on the order of its terms.
    const runs = SECOND.map((value, index) => run('a', 1, index + 1, value / 7));
    const inOrder = compareRuns(runs, (value) => value);
    for (const first of runs.keys()) {
      const shuffled = [...runs.slice(first), ...runs.slice(0, first).reverse()];
      expect(compareRuns(shuffled, (value) => value)).toEqual(inOrder);
    }
  });

  it('counts a figure of 0, but not one that a run lacks', () => {
    const runs = [run('a', 1, 1, 0), run('a', 1, 2, undefined), run('a', 1, 3, 4), run('b', 1, 1, null)];
    expect(compareRuns(runs, (value) => value)).toMatchObject([
      { estimate: { mean: 2, count: 2 }, difference: null },
      { estimate: null, difference: null },
    ]);
  });

  it('pairs by point and seed, whatever the order and whichever runs are missing', () => {
    const runs = [
      ...[run('a', 1, 1, 10), run('a', 1, 2, 20), run('a', 1, 3, 90)],
      ...[run('b', 1, 3, 91), run('b', 1, 1, 11), run('b', 2, 1, 5)],
    ];
    expect(compareRuns(runs, (value) => value, 'a')).toMatchObject([
      { strategy: 'a', estimate: { mean: 40, count: 3 }, difference: null },
      {
        strategy: 'b',
        estimate: { mean: 51 },
        difference: { mean: 1, margin: 0, count: 2, withinNoise: false },
      },
      { strategy: 'b', point: { size: 2 }, difference: null },
    ]);
  });
});
