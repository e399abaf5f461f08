import { NO_NAME, type NameId } from '@icnlab/naming';
import type { Holdings, Slot } from '../policy.js';
import { bucketOf, shiftFor } from './bucket.js';
import { grow } from './grow.js';

/** Stands where there is no slot. */
export const NO_SLOT: Slot = -1;

/** Up to this many slots, buckets are plentiful enough that most are empty. Beyond it, memory matters more. */
const MAX_SPARSE_SLOTS = 128;

/**
 * Gives each name of a set a slot, reusing the freed ones, and sums their sizes. It is a hash table whose chains
 * run through the slots themselves: a full store replaces a name on nearly every miss, and that takes a third
 * less time this way than with a separate `NameIndex`.
 */
export class SlotTable implements Holdings {
  used = 0;
  /** The number of names. */
  size = 0;
  /** From `2 * slot`: its name or `NO_NAME`, then the next slot in its bucket or among the free ones. */
  private cells = new Int32Array(0);
  /** The first slot in each bucket. */
  private buckets = new Int32Array(2).fill(NO_SLOT);
  private shift = shiftFor(2);
  /** Absent while every size has been 1. */
  private sizes: Float64Array | undefined = undefined;
  private firstFree = NO_SLOT;

  /** The name's slot, or {@link NO_SLOT}. */
  slotOf(name: NameId): Slot {
    const cells = this.cells;
    let slot = this.buckets[bucketOf(name, this.shift)];
    while (slot >= 0 && cells[2 * slot] !== name) slot = cells[2 * slot + 1];
    return slot;
  }

  /** Whether this is a slot with a name in it. */
  holds(slot: Slot): boolean {
    return (slot | 0) === slot && this.cells[2 * slot] >= 0;
  }

  nameAt(slot: Slot): NameId {
    return this.cells[2 * slot];
  }

  sizeAt(slot: Slot): number {
    return this.sizes === undefined ? 1 : this.sizes[slot];
  }

  /** Adds a name that is not here. */
  add(name: NameId, size: number): Slot {
    let slot = this.firstFree;
    if (slot < 0) slot = this.newSlot();
    else this.firstFree = this.cells[2 * slot + 1];
    this.link(slot, name);
    if (size !== 1 || this.sizes !== undefined) this.setSize(slot, size);
    this.used += size;
    this.size++;
    return slot;
  }

  /** Frees a slot that has a name in it. */
  remove(slot: Slot): void {
    const { cells } = this;
    this.unlink(slot);
    cells[2 * slot] = NO_NAME;
    cells[2 * slot + 1] = this.firstFree;
    this.firstFree = slot;
    this.used -= this.sizeAt(slot);
    this.size--;
  }

  /** Gives a slot that has a name in it to another of the same size, which is not here. */
  rename(slot: Slot, name: NameId): void {
    this.unlink(slot);
    this.link(slot, name);
  }

  /** Visits the names in order of slot. */
  forEach(visit: (name: NameId) => void): void {
    for (let slot = 0; 2 * slot < this.cells.length; slot++) if (this.holds(slot)) visit(this.nameAt(slot));
  }

  private link(slot: Slot, name: NameId): void {
    const { cells, buckets } = this;
    const bucket = bucketOf(name, this.shift);
    cells[2 * slot] = name;
    cells[2 * slot + 1] = buckets[bucket];
    buckets[bucket] = slot;
  }

  private unlink(slot: Slot): void {
    const { cells, buckets } = this;
    const bucket = bucketOf(cells[2 * slot], this.shift);
    const next = cells[2 * slot + 1];
    let previous = buckets[bucket];
    if (previous === slot) buckets[bucket] = next;
    else {
      while (cells[2 * previous + 1] !== slot) previous = cells[2 * previous + 1];
      cells[2 * previous + 1] = next;
    }
  }

  /** With no slot free, those below `size` are all in use. */
  private newSlot(): Slot {
    if (2 * this.size === this.cells.length) {
      this.cells = grow(this.cells, 2 * this.size + 2, NO_NAME);
      const slots = this.cells.length / 2;
      this.buckets = new Int32Array(slots * (slots <= MAX_SPARSE_SLOTS ? 8 : 2)).fill(NO_SLOT);
      this.shift = shiftFor(this.buckets.length);
      for (let slot = 0; slot < this.size; slot++) this.link(slot, this.nameAt(slot));
    }
    return this.size;
  }

  private setSize(slot: Slot, size: number): void {
    if (this.sizes === undefined || slot >= this.sizes.length) {
      this.sizes = grow(this.sizes ?? new Float64Array(0), this.cells.length / 2, 1);
    }
    this.sizes[slot] = size;
  }
}
