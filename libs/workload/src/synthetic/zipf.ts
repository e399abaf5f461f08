/** Ranks whose probabilities are tabulated. */
const HEAD_RANKS = 2 ** 15;

/**
 * The Mandelbrot–Zipf distribution: rank k, from 1, has a probability proportional to (k + plateau)^−alpha.
 *
 * The first ranks are tabulated. Beyond them a rank's weight is the integral from k − ½ to k + ½, which inverts in
 * closed form, so neither set-up time nor memory grows with the number of ranks. The relative error of that weight is
 * alpha · (alpha + 1) / 24k², under 10⁻¹⁰ at alpha 1.
 */
export class Zipf {
  private readonly headRanks: number;
  /** Cumulative probabilities of the head. */
  private readonly cumulative: Float64Array;
  /** For each equal slice of [0, 1), the first index that a draw in it can have. */
  private readonly guide: Uint16Array;
  private readonly headShare: number;
  /** Where the tail's integral starts, plateau included. */
  private readonly tailStart: number;
  /** The probability density there, times `tailStart`. */
  private readonly tailScale: number;

  constructor(
    private readonly ranks: number,
    private readonly alpha: number,
    private readonly plateau = 0,
  ) {
    const weightAt = (rank: number): number => Math.exp(-alpha * Math.log1p((rank - 1) / (1 + plateau)));
    const headRanks = (this.headRanks = Math.min(ranks, HEAD_RANKS));
    const cumulative = (this.cumulative = new Float64Array(headRanks));
    let total = 0;
    for (let index = 0; index < headRanks; index++) cumulative[index] = total += weightAt(index + 1);
    this.tailStart = headRanks + 0.5 + plateau;
    const tailWeight = weightAt(headRanks + 0.5) * this.tailStart;
    total += tailWeight * this.tailIntegral(ranks);
    this.tailScale = tailWeight / total;
    for (let index = 0; index < headRanks; index++) cumulative[index] /= total;
    this.headShare = cumulative[headRanks - 1];

    const slices = 2 ** Math.ceil(Math.log2(headRanks) + 1);
    this.guide = new Uint16Array(slices);
    for (let slice = 0, index = 0; slice < slices; slice++) {
      while (index < headRanks - 1 && cumulative[index] <= slice / slices) index++;
      this.guide[slice] = index;
    }
  }

  /** The index (rank − 1) that a uniform draw from [0, 1) selects. */
  indexAt(uniform: number): number {
    return this.searchFrom(this.guide[(uniform * this.guide.length) | 0], uniform);
  }

  /**
   * {@link Zipf.indexAt} for many draws. A simulation pushes the tables out of the processor's cache, and passes
   * that have no branch let it fetch their entries side by side instead of one after another.
   */
  indexesAt(uniforms: Float64Array, indexes: Int32Array): void {
    const { cumulative, guide } = this;
    for (let i = 0; i < uniforms.length; i++) indexes[i] = guide[(uniforms[i] * guide.length) | 0];
    for (let i = 0; i < uniforms.length; i++) indexes[i] += +(cumulative[indexes[i]] <= uniforms[i]);
    for (let i = 0; i < uniforms.length; i++) indexes[i] = this.searchFrom(indexes[i], uniforms[i]);
  }

  /** The probability of this index or a lower one. */
  shareUpTo(index: number): number {
    if (index >= this.ranks - 1) return 1;
    if (index < this.headRanks) return this.cumulative[index];
    return this.headShare + this.tailScale * this.tailIntegral(index + 1);
  }

  private searchFrom(index: number, uniform: number): number {
    if (uniform >= this.headShare) return this.tailIndexAt(uniform);
    while (this.cumulative[index] <= uniform) index++;
    return index;
  }

  /** ∫ t^−alpha dt from 1 to (rank + ½ + plateau) / tailStart. */
  private tailIntegral(rank: number): number {
    const logRatio = Math.log1p((rank - this.headRanks) / this.tailStart);
    const power = 1 - this.alpha;
    return power === 0 ? logRatio : Math.expm1(power * logRatio) / power;
  }

  private tailIndexAt(uniform: number): number {
    const integral = (uniform - this.headShare) / this.tailScale;
    const power = 1 - this.alpha;
    const logRatio = power === 0 ? integral : Math.log1p(power * integral) / power;
    const index = this.headRanks + this.tailStart * Math.expm1(logRatio);
    return index < this.ranks ? index | 0 : this.ranks - 1;
  }
}
