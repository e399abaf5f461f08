import type { NameId } from '@icnlab/naming';
import TinyQueue from 'tinyqueue';
import type { RequestCursor } from '../workload.js';

interface Waiting {
  readonly timeMs: number;
  readonly order: number;
  readonly consumer: number;
  readonly name: NameId;
}

function byTime(a: Waiting, b: Waiting): number {
  return a.timeMs - b.timeMs || a.order - b.order;
}

/** Sorts requests that are at most `windowMs` out of place, holding only that window. Ties keep their order. */
export class SortingCursor implements RequestCursor {
  timeMs = NaN;
  consumer = 0;
  name: NameId = 0;
  private waiting = new TinyQueue<Waiting>([], byTime);
  private latestMs = -Infinity;
  private order = 0;

  constructor(
    private readonly source: RequestCursor,
    private readonly windowMs: number,
  ) {}

  next(): boolean {
    const { waiting, source } = this;
    while (this.mayBeOvertaken(waiting.peek()) && source.next()) {
      this.latestMs = Math.max(this.latestMs, source.timeMs);
      waiting.push({
        timeMs: source.timeMs,
        order: this.order++,
        consumer: source.consumer,
        name: source.name,
      });
    }
    const first = waiting.pop();
    if (first === undefined) return false;
    ({ timeMs: this.timeMs, consumer: this.consumer, name: this.name } = first);
    return true;
  }

  close(): void {
    this.waiting = new TinyQueue([], byTime);
    this.source.close();
  }

  private mayBeOvertaken(first: Waiting | undefined): boolean {
    return first === undefined || this.latestMs - first.timeMs <= this.windowMs;
  }
}
