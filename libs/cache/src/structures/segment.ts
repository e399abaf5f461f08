import type { Holdings, Slot } from '../policy.js';
import { SlotList } from './slot-list.js';

/** One of several queues that a policy divides a store into. It knows the total size of its objects. */
export class Segment {
  /** The total size, in the capacity's unit. */
  used = 0;
  private readonly queue = new SlotList();

  constructor(private readonly held: Holdings) {}

  /** The slot that was added longest ago. */
  get oldest(): Slot {
    return this.queue.front;
  }

  /** Adds a slot as the newest. */
  add(slot: Slot): void {
    this.queue.pushBack(slot);
    this.used += this.held.sizeAt(slot);
  }

  /** Takes out a slot that is in this segment. */
  remove(slot: Slot): void {
    this.queue.remove(slot);
    this.used -= this.held.sizeAt(slot);
  }
}

/** A share of a capacity, rounded down. The margin keeps 0.29 of 100 from being 28. */
export function shareOf(capacity: number, share: number): number {
  return Math.floor(capacity * share + 1e-9);
}
