import { definePolicy, type Policy, type Slot } from '../policy.js';
import { SlotList } from '../structures/slot-list.js';

/** A queue that evicts from its front: the base of the policies that keep one queue. */
export class Fifo implements Policy {
  protected readonly queue = new SlotList();

  insert(slot: Slot): void {
    this.queue.pushBack(slot);
  }

  victim(): Slot {
    return this.queue.front;
  }

  remove(slot: Slot): void {
    this.queue.remove(slot);
  }
}

/** Evicts the object that was stored longest ago. */
export const fifo = definePolicy({ id: 'fifo', title: 'First in, first out', create: () => new Fifo() });
