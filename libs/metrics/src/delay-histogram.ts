/** Of a 32-bit float's 23 fraction bits, the first 7 choose the bin: each is under 0.8% wide. */
const DROPPED_BITS = 16;
const BINS_PER_OCTAVE = 128;
const LEAST_EXPONENT = -14;
const OCTAVES = 44;
const FIRST_BIN = (127 + LEAST_EXPONENT) * BINS_PER_OCTAVE;
const BINS = OCTAVES * BINS_PER_OCTAVE;

/** Percentiles of delay in bounded memory, to within 0.8%, for delays from 0.1 µs to 12 days. */
export class DelayHistogram {
  private total = 0;
  /**
   * By octave, once it is in use, a count and a sum for each of its bins. Reporting a bin's mean makes
   * percentiles exact where delays are few.
   */
  private readonly octaves = new Array<Float64Array | undefined>(OCTAVES).fill(undefined);
  private readonly float = new Float32Array(1);
  private readonly bits = new Int32Array(this.float.buffer);

  add(delayMs: number): void {
    this.float[0] = delayMs;
    const bin = Math.min(BINS - 1, Math.max(0, (this.bits[0] >> DROPPED_BITS) - FIRST_BIN));
    const bins = this.octave((bin / BINS_PER_OCTAVE) | 0);
    const at = 2 * (bin % BINS_PER_OCTAVE);
    bins[at]++;
    bins[at + 1] += delayMs;
    this.total++;
  }

  merge(other: DelayHistogram): void {
    this.total += other.total;
    other.octaves.forEach((more, index) => {
      if (more === undefined) return;
      const bins = this.octave(index);
      for (let at = 0; at < bins.length; at++) bins[at] += more[at];
    });
  }

  /** The least delay that this percentage of all delays does not exceed; null if there are none. */
  percentile(percent: number): number | null {
    let remaining = Math.max(1, Math.ceil((percent * this.total) / 100));
    for (const bins of this.octaves) {
      for (let at = 0; bins !== undefined && at < bins.length; at += 2) {
        remaining -= bins[at];
        if (remaining <= 0) return bins[at + 1] / bins[at];
      }
    }
    return null;
  }

  private octave(index: number): Float64Array {
    return (this.octaves[index] ??= new Float64Array(2 * BINS_PER_OCTAVE));
  }
}
