import { IdTable } from './id-table.js';
import type { TraceFormat, TraceOptions } from './record.js';

/** The span of a trace's times, on the file's own clock. */
export class Timeline {
  earliestMs = Infinity;
  latestMs = -Infinity;
  /** How many requests are at `latestMs`. */
  atLatest = 0;
  /** The farthest that a time lies behind an earlier line's. */
  stepBackMs = 0;
  /** How many do so. */
  late = 0;
  wholeSeconds = true;
  wholeMinutes = true;
  /** Whether two lines in a row have the same time. */
  tied = false;
  private previousMs = NaN;

  /** Takes in the next line's time. */
  add(timeMs: number): void {
    if (timeMs > this.latestMs) {
      this.latestMs = timeMs;
      this.atLatest = 1;
    } else if (timeMs === this.latestMs) {
      this.atLatest++;
    } else {
      this.late++;
      this.stepBackMs = Math.max(this.stepBackMs, this.latestMs - timeMs);
    }
    if (timeMs < this.earliestMs) this.earliestMs = timeMs;
    this.wholeSeconds &&= Number.isInteger(timeMs / 1000);
    this.wholeMinutes &&= Number.isInteger(timeMs / 60_000);
    this.tied ||= timeMs === this.previousMs;
    this.previousMs = timeMs;
  }
}

/** What one pass over a trace finds. It grows with the distinct names, not with the length. */
export class TraceScan {
  requests = 0;
  readonly ids = new IdTable();
  /** By id: how often it is requested, its largest size or NaN, and its class if the trace has any. */
  readonly counts: number[] = [];
  readonly sizesBytes: number[] = [];
  readonly classOf: number[] = [];
  readonly classes = new IdTable();
  readonly routers = new IdTable();
  hasClients = false;
  /** Whether there are clients, and not all the same. */
  hasSeveralClients = false;
  /** Absent if the trace has no times. */
  timeline: Timeline | undefined;
  /** How many requests give another size than an earlier one for the same object. */
  resized = 0;
  readonly notes: string[] = [];

  constructor(
    readonly format: TraceFormat,
    /** The options that were given and those that the file has settled, with which to read it again. */
    readonly options: TraceOptions,
  ) {}
}
