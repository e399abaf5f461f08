import type { NameId } from '@icnlab/naming';
import { NameIndex } from './name-index.js';

/** What {@link WindowedPopularity} takes. */
export interface PopularityOptions {
  /** T: the length of a window. The first starts at time 0. */
  readonly windowMs: number;
  /** K: how many windows count besides the current one. */
  readonly pastWindows: number;
}

/**
 * Requests a window for each name, as a weighted mean that favours recent windows:
 * P = Σ (1−φ)ᵏ · p(i−k) ÷ Σ (1−φ)ᵏ over k = 0…K, where p(i) is the count in the current window and φ = 2/(K+1)
 * (Liu and Lan, doi:10.3969/j.issn.1001-3695.2017.10.1012). A name unseen for K+1 windows takes no memory.
 */
export class WindowedPopularity {
  private readonly windowMs: number;
  /** By age k: (1−φ)ᵏ. */
  private readonly weights: readonly number[];
  private readonly totalWeight: number;
  /** By age k: the counts in that window. */
  private readonly counts: NameIndex[];
  private current = 0;

  constructor({ windowMs, pastWindows }: PopularityOptions) {
    if (!(windowMs > 0)) throw new RangeError(`a popularity window is longer than 0 ms, not ${windowMs}`);
    if (!Number.isInteger(pastWindows) || pastWindows < 0) {
      throw new RangeError(`the number of past windows is a whole number from 0, not ${pastWindows}`);
    }
    const decay = 1 - 2 / (pastWindows + 1);
    this.windowMs = windowMs;
    this.weights = Array.from({ length: pastWindows + 1 }, (_, age) => decay ** age);
    this.totalWeight = this.weights.reduce((sum, weight) => sum + weight);
    this.counts = this.weights.map(() => new NameIndex());
  }

  /** How many counters are held: one for each name in each window that saw it. */
  get counters(): number {
    return this.counts.reduce((sum, counts) => sum + counts.size, 0);
  }

  /** P, from the requests recorded so far. */
  popularity(name: NameId, nowMs: number): number {
    this.advance(nowMs);
    let sum = 0;
    for (let age = 0; age < this.counts.length; age++) sum += this.weights[age] * this.countOf(name, age);
    return sum / this.totalWeight;
  }

  /** Counts a request. */
  record(name: NameId, nowMs: number): void {
    this.advance(nowMs);
    this.counts[0].increment(name);
  }

  private countOf(name: NameId, age: number): number {
    return Math.max(0, this.counts[age].get(name));
  }

  private advance(nowMs: number): void {
    const now = Math.floor(nowMs / this.windowMs);
    if (now <= this.current) return;
    const outdated = this.counts.splice(-Math.min(now - this.current, this.counts.length));
    for (const counts of outdated) counts.clear();
    this.counts.unshift(...outdated);
    this.current = now;
  }
}
