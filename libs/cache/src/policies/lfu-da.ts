import { definePolicy, type Slot } from '../policy.js';
import { HeapPolicy } from '../structures/heap-policy.js';

class LfuDa extends HeapPolicy {
  private readonly counts: number[] = [];
  /** L: the key of the latest victim. */
  private age = 0;

  insert(slot: Slot): void {
    this.counts[slot] = 0;
    this.hit(slot);
  }

  hit(slot: Slot): void {
    this.heap.set(slot, ++this.counts[slot] + this.age);
  }

  override remove(slot: Slot, evicted: boolean): void {
    if (evicted) this.age = this.heap.keyOf(slot);
    super.remove(slot, evicted);
  }
}

/** Evicts the least K = F + L: an object's count, plus the latest victim's K at the time of its last use. */
export const lfuDa = definePolicy({
  id: 'lfu-da',
  title: 'Least frequently used, with dynamic ageing',
  source:
    'Arlitt, Cherkasova, Dilley, Friedrich and Jin, "Evaluating content management techniques for Web proxy caches", HP Labs report HPL-98-173',
  create: () => new LfuDa(),
});
