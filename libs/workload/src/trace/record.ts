import type { WorkloadSpec } from '../schema.js';

/** The keys of a workload that say how to read a trace, and those that replace its times and sizes. */
export type TraceOptions = Pick<
  WorkloadSpec,
  | 'format'
  | 'encoding'
  | 'columns'
  | 'header'
  | 'timeUnit'
  | 'dateOrder'
  | 'methods'
  | 'hosts'
  | 'queries'
  | 'reorder'
  | 'rate'
  | 'size'
>;

/** The layouts of trace that can be read. */
export type TraceFormat = NonNullable<TraceOptions['format']>;

/** Servers write a line when a transfer ends, so their logs step back by as long as a transfer takes. */
export const LOG_REORDER_MS = 10 * 60_000;

/** Told now and then how much of a file has been read. Of a compressed file, both sizes are the compressed ones. */
export type ReadProgress = (readBytes: number, sizeBytes: number) => void;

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
  open(onProgress?: ReadProgress): ByteStream;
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
  method: string | undefined = undefined;
  host: string | undefined = undefined;
  /** How many requests the record stands for. */
  count = 1;
  /** Set if this record shows that earlier ones were misread: the options with which to start again, and why. */
  revision: { readonly options: TraceOptions; readonly note?: string } | undefined = undefined;
}

/** How a reader found the objects' names, where neither the user nor the format says. */
export interface Guess {
  /** What to do if the names look wrong. */
  readonly advice: string;
  /** Whether something else in the file is about as likely to be meant. */
  readonly weak: boolean;
  /** Whether there was only the order of the cells to go by. */
  readonly byPosition?: boolean;
}

/** Reads one format. It throws an `InputError` without a place, which `TraceReader` adds. */
export interface RecordReader {
  readonly format: TraceFormat;
  /** The line last read, or the record of a binary file, from 1. */
  readonly line: number;
  readonly guess?: Guess;
  /** Fills the record with the next request; false at the end. */
  next(record: TraceRecord): boolean;
  /** What was assumed or skipped so far. */
  notes(): string[];
}
