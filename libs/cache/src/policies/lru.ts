import { definePolicy, type Slot } from '../policy.js';
import { Fifo } from './fifo.js';

class Lru extends Fifo {
  hit(slot: Slot): void {
    this.queue.moveToBack(slot);
  }
}

/** Evicts the object that was stored or hit longest ago. */
export const lru = definePolicy({ id: 'lru', title: 'Least recently used', create: () => new Lru() });
