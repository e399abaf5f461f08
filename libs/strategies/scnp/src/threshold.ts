import type { StaticFacts } from '@icnlab/forwarding';

const EXACT_TERMS = 100_000;

/** Σ k^−α for k = 1…n. Far terms are summed as an integral, which is then exact to ten digits. */
function harmonic(n: number, alpha: number): number {
  let sum = 0;
  for (let k = Math.min(n, EXACT_TERMS); k >= 1; k--) sum += k ** -alpha;
  if (n <= EXACT_TERMS) return sum;
  const [from, to] = [EXACT_TERMS + 0.5, n + 0.5];
  return sum + (alpha === 1 ? Math.log(to / from) : (to ** (1 - alpha) - from ** (1 - alpha)) / (1 - alpha));
}

/**
 * PT = λs · T · p(rank): the requests that one lower-border expects in a window for the chunk of that rank,
 * under Zipf over all streaming chunks. Several streaming classes count as one, with their mean exponent.
 */
export function popularityThreshold(
  { catalogue, demand }: Pick<StaticFacts, 'catalogue' | 'demand'>,
  windowMs: number,
  rank: number,
): number {
  let ratePerSecond = 0;
  let chunks = 0;
  let weightedAlpha = 0;
  demand.classes.forEach((serviceClass, index) => {
    if (!catalogue.classes[index].streaming) return;
    ratePerSecond += serviceClass.ratePerSecond;
    chunks += serviceClass.names;
    weightedAlpha += serviceClass.ratePerSecond * serviceClass.alpha;
  });
  if (ratePerSecond === 0 || chunks === 0) return 0;
  const alpha = weightedAlpha / ratePerSecond;
  return (ratePerSecond * (windowMs / 1000) * Math.min(rank, chunks) ** -alpha) / harmonic(chunks, alpha);
}
