/** The sum of the values. */
export function sum(values: readonly number[]) {
  return values.reduce((total, value) => total + value, 0);
}

/** The sample's mean, and its standard deviation divided by that. */
export function moments(values: readonly number[]) {
  const mean = sum(values) / values.length;
  return {
    mean,
    variation: Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length) / mean,
  };
}

/**
 * Pearson's χ² of counts against weights, as a standard normal deviate (Wilson and Hilferty's approximation).
 * Above 3.1, the fit is rejected at the 0.1% level.
 */
export function misfit(counts: readonly number[], weights: readonly number[]) {
  const scale = sum(counts) / sum(weights);
  const chiSquared = sum(
    weights.map((weight, index) => (counts[index] - weight * scale) ** 2 / (weight * scale)),
  );
  const freedom = weights.length - 1;
  const variance = 2 / (9 * freedom);
  return (Math.cbrt(chiSquared / freedom) - 1 + variance) / Math.sqrt(variance);
}

/** How often each of the numbers below `bins` occurs. */
export function histogram(values: readonly number[], bins: number) {
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) counts[value]++;
  return counts;
}
