import type { NameId } from '@icnlab/naming';
import { mix32 } from '@icnlab/random';
import type { RequestCursor } from '../workload.js';
import type { IdTable } from './id-table.js';
import type { TraceRecord } from './record.js';
import type { TraceReader } from './trace-reader.js';

const CHANGED = 'the file has changed since the run began';

/** How the records of a checked trace become requests. */
export interface Replay {
  readonly ids: IdTable;
  readonly requests: number;
  readonly consumers: readonly string[];
  /** The time of the request number `index`, from 0, whose record has the time `recordedMs`. */
  timeOf(recordedMs: number, index: number): number;
}

function hashText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix32(hash);
}

/** A trace's requests in file order. */
export class FileCursor implements RequestCursor {
  timeMs = NaN;
  consumer = 0;
  name: NameId = 0;
  private index = 0;
  private open = true;
  private readonly consumerAt: ReadonlyMap<string, number>;
  /** The consumers in order of id, so that the order in which a scenario lists them moves no client. */
  private readonly sorted: readonly number[];

  constructor(
    private readonly reader: TraceReader,
    private readonly replay: Replay,
  ) {
    this.consumerAt = new Map(replay.consumers.map((id, consumer) => [id, consumer]));
    this.sorted = [...this.consumerAt].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, consumer]) => consumer);
  }

  next(): boolean {
    const { reader, replay } = this;
    if (!this.open) return false;
    const more = reader.next();
    if (more !== this.index < replay.requests) reader.fail(CHANGED);
    if (!more) {
      this.close();
      return false;
    }
    this.name = replay.ids.find(reader.record.id);
    if (this.name < 0) reader.fail(CHANGED);
    this.consumer = this.consumerOf(reader.record);
    this.timeMs = replay.timeOf(reader.record.timeMs, this.index++);
    return true;
  }

  close(): void {
    this.open = false;
    this.reader.close();
  }

  private consumerOf({ router, client }: TraceRecord): number {
    if (router !== undefined) return this.consumerAt.get(router) ?? this.reader.fail(CHANGED);
    // Taking turns would beat against any period in the trace.
    const hash = client === undefined ? mix32(this.index) : hashText(client);
    return this.sorted[hash % this.sorted.length];
  }
}
