import type { Random } from '@icnlab/random';
import { definePolicy, type Policy, type Slot } from '../policy.js';

class RandomReplacement implements Policy {
  /** The first `count` are the slots in use. */
  private readonly slots: Slot[] = [];
  private readonly positions: number[] = [];
  private count = 0;

  constructor(private readonly random: Random) {}

  insert(slot: Slot): void {
    this.positions[slot] = this.count;
    this.slots[this.count++] = slot;
  }

  victim(): Slot {
    return this.slots[this.random.int(this.count)];
  }

  remove(slot: Slot): void {
    const last = this.slots[--this.count];
    this.slots[this.positions[slot]] = last;
    this.positions[last] = this.positions[slot];
  }
}

/** Evicts any object, each with the same probability. */
export const randomReplacement = definePolicy({
  id: 'random',
  title: 'Random replacement',
  create: ({ random }) => new RandomReplacement(random),
});
