import type { NameId } from '@icnlab/naming';
import type { RequestCursor } from '../workload.js';

/** When request number `index`, of `count` that share a tick of the clock, is made. */
export function spreadTimeMs(startMs: number, tickMs: number, index: number, count: number): number {
  return startMs + (tickMs * index) / count;
}

/** Spaces requests that share a time evenly, in order, over the tick that starts then. It holds one tick's worth. */
export class SpreadingCursor implements RequestCursor {
  timeMs = NaN;
  consumer = 0;
  name: NameId = 0;
  private readonly consumers: number[] = [];
  private readonly names: NameId[] = [];
  private count = 0;
  private index = 0;
  private startMs = NaN;
  /** Whether the source stands at the first request of the next tick. */
  private ahead: boolean;

  constructor(
    private readonly source: RequestCursor,
    private readonly tickMs: number,
  ) {
    this.ahead = source.next();
  }

  next(): boolean {
    if (this.index === this.count) {
      if (!this.ahead) return false;
      this.readTick();
    }
    this.timeMs = spreadTimeMs(this.startMs, this.tickMs, this.index, this.count);
    this.consumer = this.consumers[this.index];
    this.name = this.names[this.index++];
    return true;
  }

  close(): void {
    this.ahead = false;
    this.index = this.count;
    this.source.close();
  }

  private readTick(): void {
    const { source } = this;
    this.startMs = source.timeMs;
    this.index = this.count = 0;
    do {
      this.consumers[this.count] = source.consumer;
      this.names[this.count++] = source.name;
      this.ahead = source.next();
    } while (this.ahead && source.timeMs === this.startMs);
  }
}
