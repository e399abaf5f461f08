import type { Policy, Slot } from '../policy.js';
import { SlotHeap } from './slot-heap.js';

/** The base of the policies that evict the slot with the least key, and among equals the least recently used. */
export abstract class HeapPolicy implements Policy {
  protected readonly heap = new SlotHeap();

  abstract insert(slot: Slot, nowMs: number): void;

  victim(): Slot {
    return this.heap.least;
  }

  remove(slot: Slot, _evicted: boolean): void {
    this.heap.remove(slot);
  }
}
