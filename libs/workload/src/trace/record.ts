import type { WorkloadSpec } from '../schema.js';

/** The keys of a workload that say how to read a trace. */
export type TraceOptions = Pick<
  WorkloadSpec,
  'format' | 'encoding' | 'columns' | 'header' | 'timeUnit' | 'reorder'
>;

/** The layouts of trace that can be read. */
export type TraceFormat = NonNullable<TraceOptions['format']>;

/** A file's bytes, a block at a time. */
export interface ByteStream {
  /** The next block, which is not empty and is the caller's to keep; undefined at the end. */
  read(): Uint8Array | undefined;
  close(): void;
}

/** A trace that can be read from its start any number of times. */
export interface TraceSource {
  /** What to call it in messages. */
  readonly file: string;
  open(): ByteStream;
}

/** One request as a file states it. A reader fills the same record again and again. */
export class TraceRecord {
  /** On the file's own clock; NaN if it has none. */
  timeMs = NaN;
  id = '';
  /** NaN if the file does not say. */
  sizeBytes = NaN;
  router: string | undefined = undefined;
  client: string | undefined = undefined;
  serviceClass: string | undefined = undefined;
}

/** Reads one format. It throws an `InputError` without a place, which `TraceReader` adds. */
export interface RecordReader {
  readonly format: TraceFormat;
  /** The line last read, or the record of a binary file, from 1. */
  readonly line: number;
  /** Fills the record with the next request; false at the end. */
  next(record: TraceRecord): boolean;
  /** What was assumed or skipped so far. */
  notes(): string[];
}
