import { InputError } from '@icnlab/input';
import type { NameId } from '@icnlab/naming';
import { definePolicy, type Future, type Holdings, type Slot } from '../policy.js';
import { HeapPolicy } from '../structures/heap-policy.js';

class Belady extends HeapPolicy {
  constructor(
    private readonly held: Holdings,
    private readonly future: Future,
  ) {
    super();
  }

  miss(name: NameId): void {
    this.future.advance(name);
  }

  hit(slot: Slot): void {
    this.future.advance(this.held.nameAt(slot));
    this.insert(slot);
  }

  insert(slot: Slot): void {
    this.heap.set(slot, -this.future.nextUse(this.held.nameAt(slot)));
  }
}

/** Evicts the object whose next request is furthest off. It admits every object, and needs the store's future. */
export const belady = definePolicy({
  id: 'belady',
  title: "Belady's MIN: furthest next request",
  source:
    'Belady, "A study of replacement algorithms for a virtual-storage computer", IBM Systems Journal 5(2), 1966',
  oracle: true,
  create({ held, future }) {
    if (!future) {
      throw new InputError(
        'policy "belady" must know every request beforehand: use it for a single cache on a trace',
      );
    }
    return new Belady(held, future);
  },
});
