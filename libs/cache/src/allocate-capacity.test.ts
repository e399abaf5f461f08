import { InputError } from '@icnlab/input';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocateCapacity } from './index.js';

it.each([
  // Quotas 4.29, 4.29 and 1.43; then the Alabama paradox, 4.71, 4.71 and 1.57.
  [10, [6, 6, 2], [4, 4, 2]],
  [11, [6, 6, 2], [5, 5, 1]],
  [10, [1, 1, 1], [4, 3, 3]],
  [2, [1, 4, 1], [1, 1, 0]],
  [5, [0, 1, 1], [0, 3, 2]],
  [100, [0.29, 0.71], [29, 71]],
  [0, [0, 0], [0, 0]],
])('splits %i by %j', (budget, weights, shares) => {
  expect(allocateCapacity(budget, weights)).toEqual(shares);
});

it('always spends the budget exactly, within one of each quota', () => {
  const weights = fc.array(fc.double({ min: 0, max: 1e9, noNaN: true }), { minLength: 1 });
  const property = fc.property(fc.maxSafeNat(), weights, (budget, weights) => {
    const total = weights.reduce((a, b) => a + b);
    fc.pre(total > 0);
    const shares = allocateCapacity(budget, Float64Array.from(weights));
    expect(shares.reduce((a, b) => a + b)).toBe(budget);
    shares.forEach((share, i) => {
      expect(Math.abs(share - budget * (weights[i] / total))).toBeLessThan(1 + budget * 1e-14);
    });
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  [-1, [1]],
  [1.5, [1]],
  [1, []],
  [1, [0]],
  [1, [2, -1]],
  [1, [NaN]],
])('refuses to split %d by %j', (budget, weights) => {
  expect(() => allocateCapacity(budget, weights)).toThrow(InputError);
});
