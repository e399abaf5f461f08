import { InputError } from '@icnlab/input';

/**
 * Splits a budget in proportion to weights, into whole numbers that sum to it exactly. Each share is rounded
 * down; what is left goes to the largest remainders, and among equal ones to the earliest. Weight 0 gets nothing.
 */
export function allocateCapacity(budget: number, weights: ArrayLike<number>): number[] {
  if (!Number.isSafeInteger(budget) || budget < 0) {
    throw new InputError(`a cache budget is a whole number from 0, not ${budget}`);
  }
  const scaled = toIntegers(Array.from(weights));
  if (budget === 0) return scaled.map(() => 0);
  const totalWeight = scaled.reduce((sum, weight) => sum + weight, 0n);
  if (totalWeight === 0n) throw new InputError('cannot split a cache budget when no weight is above 0');

  const shares = scaled.map((weight) => Number((BigInt(budget) * weight) / totalWeight));
  const remainders = scaled.map((weight) => Number((BigInt(budget) * weight) % totalWeight));
  const left = shares.reduce((rest, share) => rest - share, budget);
  const byRemainder = [...shares.keys()].sort((a, b) => remainders[b] - remainders[a]);
  for (const index of byRemainder.slice(0, left)) shares[index]++;
  return shares;
}

/** Scales by a power of two, which loses nothing, so that no rounding error can break a tie or the sum. */
function toIntegers(weights: readonly number[]): bigint[] {
  let largest = Number.MIN_VALUE;
  for (const weight of weights) {
    if (!Number.isFinite(weight) || weight < 0) {
      throw new InputError(`a share of a cache budget is a number from 0, not ${weight}`);
    }
    largest = Math.max(largest, weight);
  }
  const unit = 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
  return weights.map((weight) => BigInt(Math.round((weight / unit) * 2 ** 100)));
}
