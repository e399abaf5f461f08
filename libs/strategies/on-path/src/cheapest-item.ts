import { NO_NAME, type NameId } from '@icnlab/naming';

interface Item {
  readonly name: NameId;
  worth: number;
}

/**
 * The least worth among a store's items, in amortised O(log n). Worths must not fall between calls of `reset`:
 * each key of the heap is then a lower bound, and only the top one need be brought up to date.
 */
export class CheapestItem {
  private heap: Item[] = [];

  constructor(
    private readonly worthOf: (name: NameId) => number,
    private readonly isHeld: (name: NameId) => boolean,
  ) {}

  /** Starts again from the given items. */
  reset(names: readonly NameId[]): void {
    this.heap = names.map((name) => ({ name, worth: this.worthOf(name) })).sort((a, b) => a.worth - b.worth);
  }

  /** Notes a newly stored item. */
  add(name: NameId): void {
    const { heap } = this;
    const item = { name, worth: this.worthOf(name) };
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].worth > item.worth; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = item;
  }

  /** The worth of the cheapest item that is still held; 0 if there is none. */
  worth(): number {
    const { heap } = this;
    while (heap.length > 0) {
      const top = heap[0];
      if (this.isHeld(top.name)) {
        const worth = this.worthOf(top.name);
        if (worth <= top.worth) return worth;
        top.worth = worth;
        this.sink(top);
      } else {
        const last = heap.pop() as Item;
        if (last !== top) this.sink(last);
      }
    }
    return 0;
  }

  /** The cheapest item that is still held, or `NO_NAME`. */
  name(): NameId {
    this.worth();
    return this.heap.length > 0 ? this.heap[0].name : NO_NAME;
  }

  private sink(item: Item): void {
    const { heap } = this;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].worth < heap[child].worth) child++;
      if (heap[child].worth >= item.worth) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = item;
  }
}
