import type { Recipient } from './recipient.js';

/** How far from the end an event may be inserted. Beyond that, a heap is quicker. */
const MAX_OVERTAKEN = 8;

/**
 * Events in a sorted ring that takes only those which belong near its end. Where links have similar delays
 * that is nearly every packet, and it then costs a few moves instead of a walk down a heap.
 */
export class EventLane {
  private head = 0;
  private size = 0;
  private mask = 255;
  /** The time and the order of each place. The head of an empty lane has the time `Infinity`. */
  private keys = new Float64Array(2 * 256).fill(Infinity);
  /** The recipient and the event of each place. */
  private items: unknown[] = new Array<unknown>(2 * 256).fill(undefined);

  get firstMs(): number {
    return this.keys[2 * this.head];
  }

  get firstOrder(): number {
    return this.keys[2 * this.head + 1];
  }

  /** Takes the event if it belongs near the end. `order` must be greater than any before. */
  offer(timeMs: number, order: number, recipient: Recipient<never>, event: unknown): boolean {
    if (this.size === this.mask) this.grow();
    const { keys, items, head, mask } = this;
    let place = this.size;
    if (place > MAX_OVERTAKEN && keys[2 * ((head + place - MAX_OVERTAKEN - 1) & mask)] > timeMs) return false;
    let to = 2 * ((head + place) & mask);
    for (; place > 0; place--) {
      const from = 2 * ((head + place - 1) & mask);
      if (keys[from] <= timeMs) break;
      keys[to] = keys[from];
      keys[to + 1] = keys[from + 1];
      items[to] = items[from];
      items[to + 1] = items[from + 1];
      to = from;
    }
    keys[to] = timeMs;
    keys[to + 1] = order;
    items[to] = recipient;
    items[to + 1] = event;
    this.size++;
    return true;
  }

  runFirst(): void {
    const at = 2 * this.head;
    const recipient = this.items[at] as Recipient;
    const event = this.items[at + 1];
    this.keys[at] = Infinity;
    this.items[at + 1] = undefined;
    this.head = (this.head + 1) & this.mask;
    this.size--;
    recipient.receive(event);
  }

  private grow(): void {
    const length = this.keys.length;
    const keys = new Float64Array(2 * length).fill(Infinity);
    const items = new Array<unknown>(2 * length).fill(undefined);
    for (let to = 0; to < 2 * this.size; to++) {
      const from = (2 * this.head + to) % length;
      keys[to] = this.keys[from];
      items[to] = this.items[from];
    }
    this.keys = keys;
    this.items = items;
    this.head = 0;
    this.mask = length - 1;
  }
}
