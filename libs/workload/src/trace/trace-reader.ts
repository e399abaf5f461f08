import { InputError } from '@icnlab/input';
import { readHead, refuseContainer } from './bytes.js';
import { chooseTextReader } from './detect.js';
import { LineReader } from './lines.js';
import { looksLikeOracleGeneral, OracleGeneralReader } from './oracle-general.js';
import {
  TraceRecord,
  type ByteStream,
  type RecordReader,
  type TraceFormat,
  type TraceOptions,
  type TraceSource,
} from './record.js';

const HEAD_BYTES = 32 * 1024;

/** The formats that each option applies to. */
const APPLIES_TO: readonly (readonly [keyof TraceOptions, readonly TraceFormat[]])[] = [
  ['columns', ['csv', 'time-id-size', 'txt']],
  ['header', ['csv', 'time-id-size', 'txt']],
  ['timeUnit', ['csv', 'time-id-size']],
  ['encoding', ['csv', 'time-id-size', 'txt', 'twitter', 'clf', 'squid']],
];

/** Reads a trace of any format in file order, and gives each fault its file and line. */
export class TraceReader {
  /** The request last read. */
  readonly record = new TraceRecord();
  readonly format: TraceFormat;
  private readonly stream: ByteStream;
  private readonly lines: LineReader | undefined;
  private readonly reader: RecordReader;

  constructor(
    private readonly source: TraceSource,
    options: TraceOptions,
  ) {
    this.stream = source.open();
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
      for (const [key, formats] of APPLIES_TO) {
        if (options[key] === undefined || formats.includes(this.format)) continue;
        throw new InputError(`does not apply to the format ${this.format}`, { key: `workload.${key}` });
      }
    } catch (error) {
      throw this.abandon(error);
    }
  }

  /** Moves to the next request; false at the end. */
  next(): boolean {
    try {
      return this.reader.next(this.record);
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
    ];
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
