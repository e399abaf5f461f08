/** A probability travels in two bytes, as parts of this. */
export const CERTAIN = 65_535;

/** A bound on the error of `power`, in parts of {@link CERTAIN}, for each unit of its exponent. */
const POWER_ERROR = 2 ** -32;

/** By squaring, which takes a fraction of the time of `**`. */
function power(base: number, wholeExponent: number): number {
  let product = 1;
  let square = base;
  for (let rest = Math.min(wholeExponent, 2 ** 53); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest & 1) product *= square;
    square *= square;
  }
  return product;
}

/**
 * P = 1 − (μ/(λ+μ))^N, in parts of {@link CERTAIN} and never none. Only the ratio of the rates matters, so counts
 * over one span of time serve as well.
 */
export function residence(lambda: number, mu: number, storeSize: number): number {
  const ratio = mu / (lambda + mu);
  const estimate = CERTAIN * (1 - power(ratio, storeSize));
  const mayRoundWrongly = Math.abs(estimate - Math.floor(estimate) - 0.5) < storeSize * POWER_ERROR;
  return Math.max(1, Math.round(mayRoundWrongly ? CERTAIN * (1 - ratio ** storeSize) : estimate));
}

/** ln ψ, for ψ = exp(−(d/P)²). It orders copies as ψ does, but ψ itself rounds to 0 once d/P passes 27. */
export function logPotential(hops: number, residenceParts: number): number {
  const reach = (hops * CERTAIN) / residenceParts;
  return -reach * reach;
}
