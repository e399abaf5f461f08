import type { NameId } from '@icnlab/naming';
import type { RequestCursor } from '../workload.js';

interface Waiting {
  readonly timeMs: number;
  readonly order: number;
  readonly consumer: number;
  readonly name: NameId;
}

function precedes(a: Waiting, b: Waiting): boolean {
  return a.timeMs < b.timeMs || (a.timeMs === b.timeMs && a.order < b.order);
}

/** Sorts requests that are at most `windowMs` out of place, holding only that window. Ties keep their order. */
export class SortingCursor implements RequestCursor {
  timeMs = NaN;
  consumer = 0;
  name: NameId = 0;
  /** A binary heap, earliest first. */
  private readonly heap: Waiting[] = [];
  private latestMs = -Infinity;
  private order = 0;

  constructor(
    private readonly source: RequestCursor,
    private readonly windowMs: number,
  ) {}

  next(): boolean {
    const { heap, source } = this;
    while ((heap.length === 0 || this.latestMs - heap[0].timeMs <= this.windowMs) && source.next()) {
      this.latestMs = Math.max(this.latestMs, source.timeMs);
      this.push({ timeMs: source.timeMs, order: this.order++, consumer: source.consumer, name: source.name });
    }
    if (heap.length === 0) return false;
    ({ timeMs: this.timeMs, consumer: this.consumer, name: this.name } = heap[0]);
    this.removeFirst();
    return true;
  }

  close(): void {
    this.heap.length = 0;
    this.source.close();
  }

  private push(request: Waiting): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && precedes(request, heap[(at - 1) >> 1]); at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = request;
  }

  private removeFirst(): void {
    const { heap } = this;
    const last = heap.pop();
    if (last === undefined || heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
  }
}
