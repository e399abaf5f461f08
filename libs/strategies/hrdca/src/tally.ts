import { NameIndex } from '@icnlab/cache';
import type { NameId } from '@icnlab/naming';

const BATCH = 256;

/** Events counted by name. Halving it now and then favours recent ones, and frees the names that are rare. */
export class Tally {
  private readonly counts = new NameIndex();
  /** By count, how many names have it; the number for 0 means nothing. Shares then need no sorting of names. */
  private readonly namesWith: number[] = [0];
  private sum = 0;
  /**
   * Events that are yet to be entered. The table is too large for the processor's cache, and is read only once
   * a period, so its memory is fetched for many events side by side.
   */
  private readonly recent = new Int32Array(BATCH);
  private recentCount = 0;

  /** The sum of all counts. */
  get total(): number {
    return this.sum;
  }

  /** The events of one name. */
  countOf(name: NameId): number {
    if (this.recentCount > 0) this.enterRecent();
    return Math.max(0, this.counts.get(name));
  }

  /** Counts one event. */
  add(name: NameId): void {
    this.recent[this.recentCount++] = name;
    this.sum++;
    if (this.recentCount === BATCH) this.enterRecent();
  }

  /** Halves every count, rounding down. */
  halve(): void {
    this.enterRecent();
    const { counts, namesWith } = this;
    const kept: number[] = [];
    counts.forEach((name, count) => {
      if (count > 1) kept.push(name, count >> 1);
    });
    counts.clear();
    namesWith.length = (namesWith.length + 1) >> 1;
    namesWith.fill(0);
    this.sum = 0;
    for (let i = 0; i < kept.length; i += 2) {
      const count = kept[i + 1];
      counts.set(kept[i], count);
      namesWith[count]++;
      this.sum += count;
    }
  }

  /** The count of the name with which the commonest names first make up a share of all events. */
  countAtShare(share: number): number {
    this.enterRecent();
    let events = 0;
    let count = this.namesWith.length - 1;
    for (; count > 0; count--) {
      events += count * this.namesWith[count];
      if (events >= share * this.sum) break;
    }
    return count;
  }

  private enterRecent(): void {
    const { counts, namesWith, recent, recentCount } = this;
    for (let i = 0; i < recentCount; i++) counts.prefetch(recent[i]);
    for (let i = 0; i < recentCount; i++) {
      const count = counts.increment(recent[i]);
      if (count === namesWith.length) namesWith.push(0);
      namesWith[count - 1]--;
      namesWith[count]++;
    }
    this.recentCount = 0;
  }
}
