import type { Recipient } from './recipient.js';

/** Time, order and slot. */
const WIDTH = 3;

/**
 * Events in a binary heap. It moves numbers only: recipients and events stay in their slots. A library's heap of
 * objects takes over twice as long.
 */
export class EventHeap {
  private size = 0;
  /** An empty heap has the time `Infinity` at its root. */
  private nodes = new Float64Array(WIDTH * 64).fill(Infinity);
  private readonly items: unknown[] = [];
  private readonly freeSlots: number[] = [];

  get firstMs(): number {
    return this.nodes[0];
  }

  get firstOrder(): number {
    return this.nodes[1];
  }

  /** `order` must be greater than any before. */
  add(timeMs: number, order: number, recipient: Recipient<never>, event: unknown): void {
    if (WIDTH * this.size === this.nodes.length) this.grow();
    const slot = this.freeSlots.pop() ?? this.items.length;
    this.items[slot] = recipient;
    this.items[slot + 1] = event;

    const { nodes } = this;
    let index = this.size++;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (nodes[WIDTH * parent] <= timeMs) break;
      this.move(WIDTH * parent, WIDTH * index);
      index = parent;
    }
    nodes[WIDTH * index] = timeMs;
    nodes[WIDTH * index + 1] = order;
    nodes[WIDTH * index + 2] = slot;
  }

  runFirst(): void {
    const slot = this.nodes[2] | 0;
    const recipient = this.items[slot] as Recipient;
    const event = this.items[slot + 1];
    this.items[slot + 1] = undefined;
    this.freeSlots.push(slot);
    this.removeRoot();
    recipient.receive(event);
  }

  private removeRoot(): void {
    const last = WIDTH * --this.size;
    let hole = 0;
    for (let child = WIDTH; child < last; child = 2 * hole + WIDTH) {
      if (child + WIDTH < last && this.precedes(child + WIDTH, child)) child += WIDTH;
      if (this.precedes(last, child)) break;
      this.move(child, hole);
      hole = child;
    }
    this.move(last, hole);
    this.nodes[last] = Infinity;
  }

  private precedes(a: number, b: number): boolean {
    const { nodes } = this;
    return nodes[a] < nodes[b] || (nodes[a] === nodes[b] && nodes[a + 1] < nodes[b + 1]);
  }

  private move(from: number, to: number): void {
    const { nodes } = this;
    nodes[to] = nodes[from];
    nodes[to + 1] = nodes[from + 1];
    nodes[to + 2] = nodes[from + 2];
  }

  private grow(): void {
    const nodes = new Float64Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
  }
}
