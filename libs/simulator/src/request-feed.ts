import type { NameId } from '@icnlab/naming';
import type { RequestCursor } from '@icnlab/workload';

const BATCH = 256;

/**
 * A workload's requests before a given time. They are read a batch ahead, so that the workload's tables and the
 * routers' do not take turns at pushing each other out of the processor's cache.
 */
export class RequestFeed {
  private readonly timesMs = new Float64Array(BATCH).fill(Infinity);
  private readonly consumers = new Int32Array(BATCH);
  private readonly names = new Int32Array(BATCH);
  private at = 0;
  private cursor: RequestCursor | undefined = undefined;

  constructor(private readonly endMs: number) {}

  /** When the next request is due; `Infinity` if there is none. */
  get timeMs(): number {
    return this.timesMs[this.at];
  }

  get consumer(): number {
    return this.consumers[this.at];
  }

  get name(): NameId {
    return this.names[this.at];
  }

  open(cursor: RequestCursor): void {
    this.cursor = cursor;
    this.refill();
  }

  advance(): void {
    if (++this.at === BATCH) this.refill();
  }

  close(): void {
    this.cursor?.close();
    this.cursor = undefined;
  }

  private refill(): void {
    const { cursor, timesMs, consumers, names, endMs } = this;
    let count = 0;
    for (; count < BATCH && cursor?.next() && cursor.timeMs < endMs; count++) {
      timesMs[count] = cursor.timeMs;
      consumers[count] = cursor.consumer;
      names[count] = cursor.name;
    }
    this.at = 0;
    timesMs.fill(Infinity, count);
    if (count < BATCH) this.close();
  }
}
