import type { Slot } from '../policy.js';
import { grow } from './grow.js';
import { NO_SLOT } from './slot-table.js';

const ABSENT = -1;

/**
 * Slots by a key that can change, least first. Among equal keys, the one set longest ago comes first. A hit
 * changes a key, so this heap knows where each slot is; a plain heap would have to search for it.
 */
export class SlotHeap {
  private heap = new Int32Array(0);
  private count = 0;
  // By slot:
  private positions = new Int32Array(0);
  private keys = new Float64Array(0);
  private stamps = new Float64Array(0);
  private nextStamp = 0;

  /** The slot with the least key, or {@link NO_SLOT}. */
  get least(): Slot {
    return this.count === 0 ? NO_SLOT : this.heap[0];
  }

  /** The least key, or `Infinity`. */
  get leastKey(): number {
    return this.count === 0 ? Infinity : this.keys[this.heap[0]];
  }

  /** The slot's key, or `Infinity` if it is absent. */
  keyOf(slot: Slot): number {
    return this.has(slot) ? this.keys[slot] : Infinity;
  }

  /** Adds a slot, or changes its key. */
  set(slot: Slot, key: number): void {
    if (slot >= this.positions.length) {
      this.heap = grow(this.heap, slot + 1);
      this.positions = grow(this.positions, slot + 1, ABSENT);
      this.keys = grow(this.keys, slot + 1);
      this.stamps = grow(this.stamps, slot + 1);
    }
    this.keys[slot] = key;
    this.stamps[slot] = this.nextStamp++;
    this.settle(slot, this.has(slot) ? this.positions[slot] : this.count++);
  }

  /** Takes out a slot, if it is there. */
  remove(slot: Slot): void {
    if (!this.has(slot)) return;
    const last = this.heap[--this.count];
    if (last !== slot) this.settle(last, this.positions[slot]);
    this.positions[slot] = ABSENT;
  }

  private has(slot: Slot): boolean {
    return slot < this.positions.length && this.positions[slot] !== ABSENT;
  }

  private precedes(a: Slot, b: Slot): boolean {
    const keys = this.keys;
    return keys[a] < keys[b] || (keys[a] === keys[b] && this.stamps[a] < this.stamps[b]);
  }

  /** Fills the hole at a position with a slot, moving it up or down to where it belongs. */
  private settle(slot: Slot, position: number): void {
    const heap = this.heap;
    while (position > 0 && this.precedes(slot, heap[(position - 1) >> 1])) {
      const parent = (position - 1) >> 1;
      this.place(heap[parent], position);
      position = parent;
    }
    for (let child = 2 * position + 1; child < this.count; child = 2 * position + 1) {
      if (child + 1 < this.count && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], slot)) break;
      this.place(heap[child], position);
      position = child;
    }
    this.place(slot, position);
  }

  private place(slot: Slot, position: number): void {
    this.heap[position] = slot;
    this.positions[slot] = position;
  }
}
