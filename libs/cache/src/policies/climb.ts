import { definePolicy, type Slot } from '../policy.js';
import { NO_SLOT } from '../structures/slot-table.js';
import { Fifo } from './fifo.js';

/** The front of the queue is the bottom of the ladder. */
class Climb extends Fifo {
  override insert(slot: Slot): void {
    this.queue.insertBehind(NO_SLOT, slot);
  }

  hit(slot: Slot): void {
    const above = this.queue.behind(slot);
    if (above === NO_SLOT) return;
    this.queue.remove(slot);
    this.queue.insertBehind(above, slot);
  }
}

/** Keeps a ladder: an object enters and leaves at the bottom, and a hit swaps it with the one above. */
export const climb = definePolicy({
  id: 'climb',
  title: 'CLIMB: one place up on each hit',
  source: 'Starobinski and Tse, "Probabilistic methods for web caching", Performance Evaluation 46, 2001',
  create: () => new Climb(),
});
