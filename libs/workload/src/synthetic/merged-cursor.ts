import type { NameId } from '@icnlab/naming';
import type { RequestCursor } from '../workload.js';
import type { RequestSource } from './request-source.js';

/** The requests of several sources, in time order. */
export class MergedCursor implements RequestCursor {
  timeMs = NaN;
  consumer = 0;
  name: NameId = 0;

  constructor(private readonly sources: readonly RequestSource[]) {}

  next(): boolean {
    const { sources } = this;
    let earliest = sources[0];
    for (let i = 1; i < sources.length; i++) if (sources[i].dueMs < earliest.dueMs) earliest = sources[i];
    if (earliest.dueMs === Infinity) return false;
    this.timeMs = earliest.dueMs;
    this.name = earliest.take();
    this.consumer = earliest.consumer;
    return true;
  }

  close(): void {
    // Nothing is held open.
  }
}
