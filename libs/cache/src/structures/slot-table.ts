import type { NameId } from '@icnlab/naming';
import { NameIndex } from '../name-index.js';
import type { Holdings, Slot } from '../policy.js';
import { grow } from './grow.js';

/** Stands where there is no slot. */
export const NO_SLOT: Slot = -1;

/** Gives each name of a set a slot, reusing the freed ones, and sums their sizes. */
export class SlotTable implements Holdings {
  used = 0;
  private readonly index = new NameIndex();
  /** Negative in a free slot, where it is −2 less the next free slot. */
  private names = new Int32Array(8).fill(-1);
  /** Absent while every size has been 1. */
  private sizes: Float64Array | undefined = undefined;
  private firstFree = NO_SLOT;

  /** The number of names. */
  get size(): number {
    return this.index.size;
  }

  /** The name's slot, or {@link NO_SLOT}. */
  slotOf(name: NameId): Slot {
    return this.index.get(name);
  }

  /** Whether this is a slot with a name in it. */
  holds(slot: Slot): boolean {
    return (slot | 0) === slot && this.names[slot] >= 0;
  }

  nameAt(slot: Slot): NameId {
    return this.names[slot];
  }

  sizeAt(slot: Slot): number {
    return this.sizes === undefined ? 1 : this.sizes[slot];
  }

  /** Adds a name that is not here. */
  add(name: NameId, size: number): Slot {
    let slot = this.firstFree;
    if (slot === NO_SLOT) slot = this.newSlot();
    else this.firstFree = -2 - this.names[slot];
    this.index.set(name, slot);
    this.names[slot] = name;
    if (size !== 1 || this.sizes !== undefined) this.setSize(slot, size);
    this.used += size;
    return slot;
  }

  /** Frees a slot that has a name in it. */
  remove(slot: Slot): void {
    this.index.delete(this.names[slot]);
    this.used -= this.sizeAt(slot);
    this.names[slot] = -2 - this.firstFree;
    this.firstFree = slot;
  }

  /** Visits the names in order of slot. */
  forEach(visit: (name: NameId) => void): void {
    for (let slot = 0; slot < this.names.length; slot++) if (this.names[slot] >= 0) visit(this.names[slot]);
  }

  private newSlot(): Slot {
    const slot = this.size;
    if (slot === this.names.length) this.names = grow(this.names, slot + 1, -1);
    return slot;
  }

  private setSize(slot: Slot, size: number): void {
    if (this.sizes === undefined || slot >= this.sizes.length) {
      this.sizes = grow(this.sizes ?? new Float64Array(0), this.names.length, 1);
    }
    this.sizes[slot] = size;
  }
}
