import type { Clock } from '@icnlab/forwarding';
import { EventHeap } from './event-heap.js';
import { EventLane } from './event-lane.js';
import type { Recipient } from './recipient.js';

const CALLER: Recipient<() => void> = { receive: (callback) => callback() };

/**
 * Virtual time, and the events to come. Events at the same time happen in the order in which they were
 * scheduled, so a run does not depend on how they are kept.
 */
export class Scheduler implements Clock {
  nowMs = 0;
  private scheduled = 0;
  private readonly lane = new EventLane();
  private readonly heap = new EventHeap();

  /** `Infinity` when nothing is scheduled. */
  get nextMs(): number {
    return Math.min(this.lane.firstMs, this.heap.firstMs);
  }

  /** For a packet, which is usually due after most of those that are already on their way. */
  deliver<T>(timeMs: number, recipient: Recipient<T>, packet: T): void {
    const order = this.scheduled++;
    if (!this.lane.offer(timeMs, order, recipient, packet)) this.heap.add(timeMs, order, recipient, packet);
  }

  /** For anything else. A distant timer at the end of the lane would be in every packet's way. */
  schedule<T>(timeMs: number, recipient: Recipient<T>, event: T): void {
    this.heap.add(timeMs, this.scheduled++, recipient, event);
  }

  call(timeMs: number, callback: () => void): void {
    this.schedule(timeMs, CALLER, callback);
  }

  /** Runs the earliest event if it is due by `limitMs`, and tells whether there was one. */
  runNext(limitMs: number): boolean {
    const { lane, heap } = this;
    const laneMs = lane.firstMs;
    const heapMs = heap.firstMs;
    const fromLane = laneMs < heapMs || (laneMs === heapMs && lane.firstOrder < heap.firstOrder);
    const timeMs = fromLane ? laneMs : heapMs;
    if (timeMs > limitMs || timeMs === Infinity) return false;
    this.nowMs = timeMs;
    if (fromLane) lane.runFirst();
    else heap.runFirst();
    return true;
  }
}
