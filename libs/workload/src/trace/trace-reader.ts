import { InputError } from '@icnlab/input';
import { readHead, refuseContainer } from './bytes.js';
import { chooseTextReader } from './detect.js';
import { LineReader } from './lines.js';
import { looksLikeOracleGeneral, OracleGeneralReader } from './oracle-general.js';
import {
  TraceRecord,
  type ByteStream,
  type Guess,
  type ReadProgress,
  type RecordReader,
  type TraceFormat,
  type TraceOptions,
  type TraceSource,
} from './record.js';
import { SkippedLines } from './skipped.js';
import { WebRequests } from './web-requests.js';

const HEAD_BYTES = 32 * 1024;

/** The formats that each option applies to. */
const APPLIES_TO: readonly (readonly [keyof TraceOptions, readonly TraceFormat[]])[] = [
  ['columns', ['csv', 'time-id-size', 'txt']],
  ['header', ['csv', 'time-id-size', 'txt']],
  ['timeUnit', ['csv', 'time-id-size']],
  ['encoding', ['csv', 'time-id-size', 'txt', 'twitter', 'clf', 'squid', 'w3c', 'arc']],
  ['dateOrder', ['csv', 'time-id-size']],
  ['hosts', ['csv', 'time-id-size', 'clf', 'w3c']],
  ['queries', ['csv', 'time-id-size', 'txt', 'twitter', 'clf', 'squid', 'w3c']],
];

/** Reads a trace of any format in file order, and gives each fault its file and line. */
export class TraceReader {
  /** The request last read. */
  readonly record = new TraceRecord();
  readonly format: TraceFormat;
  private readonly stream: ByteStream;
  private readonly lines: LineReader | undefined;
  private readonly reader: RecordReader;
  private readonly web: WebRequests;
  private readonly skipped = new SkippedLines();
  /** How many more requests the record stands for. */
  private repeats = 0;

  constructor(
    private readonly source: TraceSource,
    options: TraceOptions,
    onProgress?: ReadProgress,
  ) {
    this.stream = source.open(onProgress);
    try {
      const head = readHead(this.stream, HEAD_BYTES);
      refuseContainer(head, source.file);
      if (options.format === undefined ? looksLikeOracleGeneral(head) : options.format === 'oracleGeneral') {
        this.reader = new OracleGeneralReader(this.stream, head);
      } else {
        this.lines = new LineReader(this.stream, head, options.encoding);
        this.reader = chooseTextReader(this.lines, options);
      }
      this.format = this.reader.format;
      this.web = new WebRequests(this.reader, options);
      for (const [key, formats] of APPLIES_TO) {
        if (options[key] === undefined || formats.includes(this.format)) continue;
        throw new InputError(`does not apply to the format ${this.format}`, { key: `workload.${key}` });
      }
    } catch (error) {
      throw this.abandon(error);
    }
  }

  /** How the names were guessed, if they were. */
  get guess(): Guess | undefined {
    return this.reader.guess;
  }

  /** Moves to the next request; false at the end. */
  next(): boolean {
    try {
      while (this.repeats === 0) {
        if (!this.reader.next(this.record)) return false;
        this.lines?.foundRecord();
        if (this.record.count === 0) this.skipped.add('with a count of 0', this.reader.line);
        else if (this.web.accept(this.record)) this.repeats = this.record.count;
      }
      this.repeats--;
      return true;
    } catch (error) {
      throw this.abandon(error, this.reader.line);
    }
  }

  /** Stops reading, and throws a complaint about the request last read. */
  fail(reason: string): never {
    throw this.abandon(new InputError(reason), this.reader.line);
  }

  /** What was assumed or skipped so far. */
  notes(): string[] {
    const encoding = this.lines?.encoding ?? 'utf-8';
    return [
      ...(encoding.startsWith('utf-') ? [] : [`Read the text as ${encoding}.`]),
      ...this.reader.notes(),
      ...this.leftOut(),
    ];
  }

  /** Which well-formed requests were left out or merged so far. */
  leftOut(): string[] {
    return [...this.skipped.notes(), ...this.web.notes()];
  }

  /** Releases the file. */
  close(): void {
    this.stream.close();
  }

  private abandon(error: unknown, line?: number): unknown {
    this.close();
    if (!(error instanceof InputError)) return error;
    return new InputError(error.reason, { line, ...error.location, file: this.source.file });
  }
}
