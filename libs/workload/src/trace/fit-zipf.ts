/** The order of objects requested fewer times than this is mostly chance, and would bend the fit. */
const TRUSTED_COUNT = 10;
const MIN_RANKS = 10;
const MAX_ALPHA = 20;

/** A fitted Zipf exponent. */
export interface ZipfFit {
  readonly alpha: number;
  /** How many of the most requested objects it describes. */
  readonly objects: number;
}

/**
 * The maximum-likelihood exponent of the most requested objects: those seen ten times or more, or else the top ten.
 * Undefined if there is one object, or none is requested twice.
 */
export function fitZipf(counts: readonly number[]): ZipfFit | undefined {
  const ranked = Float64Array.from(counts).sort().reverse();
  if (ranked.length < 2 || ranked[0] < 2) return undefined;
  const head = ranked.filter((count, index) => count >= TRUSTED_COUNT || index < MIN_RANKS);
  const logRanks = head.map((_, index) => Math.log(index + 1));
  const meanLogRank = (weightOf: (index: number) => number): number => {
    let weights = 0;
    let sum = 0;
    for (let index = 0; index < head.length; index++) {
      const weight = weightOf(index);
      weights += weight;
      sum += weight * logRanks[index];
    }
    return sum / weights;
  };

  // The likelihood peaks where the model's mean log rank, which falls as alpha grows, equals the observed one.
  const observed = meanLogRank((index) => head[index]);
  let [low, high] = [0, MAX_ALPHA];
  while (high - low > 1e-6) {
    const alpha = (low + high) / 2;
    if (meanLogRank((index) => Math.exp(-alpha * logRanks[index])) > observed) low = alpha;
    else high = alpha;
  }
  return { alpha: Number(low.toFixed(4)), objects: head.length };
}
