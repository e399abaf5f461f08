/** Of a 32-bit float's 23 fraction bits, the first 7 choose the bin: each is under 0.8% wide. */
const DROPPED_BITS = 16;
const BINS_PER_OCTAVE = 128;
const LEAST_EXPONENT = -14;
const OCTAVES = 44;
const FIRST_BIN = (127 + LEAST_EXPONENT) * BINS_PER_OCTAVE;
const BINS = OCTAVES * BINS_PER_OCTAVE;

function addTo(sums: Float64Array, more: Float64Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += more[at];
}

/** Percentiles of delay in fixed memory, to within 0.8%, for delays from 0.1 µs to 12 days. */
export class DelayHistogram {
  private total = 0;
  /** A count and a sum for each bin. Reporting a bin's mean makes percentiles exact where delays are few. */
  private readonly bins = new Float64Array(2 * BINS);
  private readonly float = new Float32Array(1);
  private readonly bits = new Int32Array(this.float.buffer);

  add(delayMs: number): void {
    this.float[0] = delayMs;
    const at = 2 * Math.min(BINS - 1, Math.max(0, (this.bits[0] >> DROPPED_BITS) - FIRST_BIN));
    this.bins[at]++;
    this.bins[at + 1] += delayMs;
    this.total++;
  }

  merge(other: DelayHistogram): void {
    if (other.total === 0) return;
    this.total += other.total;
    addTo(this.bins, other.bins);
  }

  /** The least delay that this percentage of all delays does not exceed; null if there are none. */
  percentile(percent: number): number | null {
    let remaining = Math.max(1, Math.ceil((percent * this.total) / 100));
    for (let at = 0; at < this.bins.length && this.total > 0; at += 2) {
      remaining -= this.bins[at];
      if (remaining <= 0) return this.bins[at + 1] / this.bins[at];
    }
    return null;
  }
}
