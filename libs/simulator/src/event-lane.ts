import type { Recipient } from './recipient.js';

/** How far from the end an event may be inserted. Beyond that, a heap is quicker. */
const MAX_OVERTAKEN = 8;

/** An event takes this many cells of each array. */
const WIDTH = 2;
const MIN_CELLS = 128 * WIDTH;

/**
 * Events in a sorted row that takes only those which belong near its end. Where links have similar delays
 * that is nearly every packet, and it then costs a few moves instead of a walk down a heap.
 */
export class EventLane {
  /** Where the first event's cells start, and where the last one's end. One place always lies before `head`. */
  private head = WIDTH;
  private end = WIDTH;
  /** The time of each event, and its order: that of the first event in the heap that it precedes on a tie. */
  private keys = new Float64Array(WIDTH);
  /** Its recipient, and the event itself. */
  private items = new Array<unknown>(WIDTH).fill(undefined);

  get isEmpty(): boolean {
    return this.head === this.end;
  }

  /** Of a lane that is not empty, like `firstOrder` and `runFirst`. */
  get firstMs(): number {
    return this.keys[this.head];
  }

  get firstOrder(): number {
    return this.keys[this.head + 1];
  }

  /** Takes the event if it belongs near the end, after any others of the same time. */
  offer(timeMs: number, order: number, recipient: Recipient<never>, event: unknown): boolean {
    if (this.end === this.items.length) this.renew();
    const { keys, items, end } = this;
    const at = keys[end - WIDTH] <= timeMs ? end : this.makeRoom(timeMs);
    if (at < 0) return false;
    keys[at] = timeMs;
    keys[at + 1] = order;
    items[at] = recipient;
    items[at + 1] = event;
    this.end = end + WIDTH;
    return true;
  }

  runFirst(): void {
    const { items, head } = this;
    const event = items[head + 1];
    items[head + 1] = undefined;
    this.head = head + WIDTH;
    (items[head] as Recipient).receive(event);
  }

  /** Moves the later events back, and returns the place that they leave; −1 if they are too many. */
  private makeRoom(timeMs: number): number {
    const { keys, items, head, end } = this;
    const farthest = end - WIDTH * (MAX_OVERTAKEN + 1);
    if (farthest >= head && keys[farthest] > timeMs) return -1;
    let at = end;
    for (; at > head && keys[at - WIDTH] > timeMs; at -= WIDTH) {
      keys[at] = keys[at - WIDTH];
      keys[at + 1] = keys[at + 1 - WIDTH];
      items[at] = items[at - WIDTH];
      items[at + 1] = items[at + 1 - WIDTH];
    }
    return at;
  }

  /** Starts again from the front, in a new array: the collector must note every packet put into an old one. */
  private renew(): void {
    const { keys, items, head, end } = this;
    const cells = Math.max(MIN_CELLS, 4 * (end - head));
    if (cells > keys.length) this.keys = new Float64Array(2 * cells);
    this.keys.set(keys.subarray(head, end), WIDTH);
    const renewed = new Array<unknown>(cells);
    renewed[0] = undefined; // Tells the engine that it is not for numbers.
    for (let from = head; from < end; from++) renewed[WIDTH + from - head] = items[from];
    this.items = renewed;
    this.head = WIDTH;
    this.end = WIDTH + end - head;
  }
}
