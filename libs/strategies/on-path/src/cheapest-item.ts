import { NO_NAME, type NameId } from '@icnlab/naming';
import TinyQueue from 'tinyqueue';

interface Item {
  readonly name: NameId;
  worth: number;
}

function byWorth(a: Item, b: Item): number {
  return a.worth - b.worth;
}

/**
 * The least worth among a store's items, in amortised O(log n). Worths must not fall between calls of `reset`:
 * each key of the heap is then a lower bound, and only the top one need be brought up to date.
 */
export class CheapestItem {
  private heap = new TinyQueue<Item>([], byWorth);

  constructor(
    private readonly worthOf: (name: NameId) => number,
    private readonly isHeld: (name: NameId) => boolean,
  ) {}

  /** Starts again from the given items. */
  reset(names: readonly NameId[]): void {
    const items = names.map((name) => ({ name, worth: this.worthOf(name) }));
    this.heap = new TinyQueue(items.sort(byWorth), byWorth);
  }

  /** Notes a newly stored item. */
  add(name: NameId): void {
    this.heap.push({ name, worth: this.worthOf(name) });
  }

  /** The worth of the cheapest item that is still held; 0 if there is none. */
  worth(): number {
    const { heap } = this;
    for (let top = heap.peek(); top !== undefined; top = heap.peek()) {
      if (this.isHeld(top.name)) {
        const worth = this.worthOf(top.name);
        if (worth <= top.worth) return worth;
        this.replaceTop(top.name, worth);
      } else heap.pop();
    }
    return 0;
  }

  /** The cheapest item that is still held, or `NO_NAME`. */
  name(): NameId {
    this.worth();
    return this.heap.peek()?.name ?? NO_NAME;
  }

  /**
   * The item goes in last, from where `pop` moves it to the top and sinks it. A plain `pop` and `push` would
   * order equal worths differently, and so choose other victims.
   */
  private replaceTop(name: NameId, worth: number): void {
    const item = { name, worth: Infinity };
    this.heap.push(item);
    item.worth = worth;
    this.heap.pop();
  }
}
