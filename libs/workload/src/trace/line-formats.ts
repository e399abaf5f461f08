import { InputError, quote } from '@icnlab/input';
import { parseDateMs } from './dates.js';
import type { LineReader } from './lines.js';
import type { RecordReader, TraceFormat, TraceRecord } from './record.js';
import { SkippedLines } from './skipped.js';

/** A format with one request a line, in a fixed layout. */
export interface LineFormat {
  readonly id: TraceFormat;
  /** What a line looks like, for messages. */
  readonly expected: string;
  readonly pattern: RegExp;
  /** Fills the record from a match; false if the line is well formed but asks for no object. */
  read(match: RegExpExecArray, record: TraceRecord): boolean;
}

/** The Common Log Format. What the Combined format adds, and a leading virtual host, are passed over. */
const clf: LineFormat = {
  id: 'clf',
  expected: 'a web log line: host ident user [time] "request" status bytes',
  pattern:
    /^(?:[^\s:]+:\d+ (?=\S+ \S+ \S+ \[)|[\w.-]+ (?=[^\s-]\S* - \S+ \[))?(\S+?),? \S+ [^[]+\[([^\]]+)\] "(.*?)" (?:\d{3}|-) (\d{1,15}|-)(?:\s|$)/,
  read([, client, time, request, bytes], record) {
    const [, target] = request.trim().split(/ +/, 2);
    if (target === undefined) return false;
    record.timeMs = parseDateMs(time);
    record.client = client;
    record.id = target;
    record.sizeBytes = bytes === '-' ? 0 : Number(bytes);
    return true;
  },
};

/** Squid's native access log. */
const squid: LineFormat = {
  id: 'squid',
  expected: 'a Squid log line: time elapsed client code/status bytes method URL user hierarchy/peer type',
  pattern: /^(\d{1,12}(?:\.\d+)?)\s+-?\d+\s+(\S+)\s+[\w-]+\/\d+\s+(\d{1,15})\s+\S+\s+(\S+)\s+\S+\s+\S/,
  read([, time, client, bytes, url], record) {
    record.timeMs = Number(time) * 1000;
    record.client = client;
    record.id = url;
    record.sizeBytes = Number(bytes);
    return url !== '-' && !url.startsWith('error:');
  },
};

/** Twitter's cache traces. Keys are not quoted, and may hold commas. */
const twitter: LineFormat = {
  id: 'twitter',
  expected: 'a Twitter cache record: time,key,key size,value size,client,operation,TTL',
  pattern:
    /^(\d{1,12}),(.+),\d+,(\d{1,15}),([^,]+),(?:gets?|set|add|replace|cas|append|prepend|delete|incr|decr),-?\d+$/,
  read([, time, key, valueSize, client], record) {
    record.timeMs = Number(time) * 1000;
    record.id = key;
    record.sizeBytes = Number(valueSize);
    record.client = client;
    return true;
  },
};

/** Every {@link LineFormat}. */
export const LINE_FORMATS: readonly LineFormat[] = [clf, squid, twitter];

/** Reads a {@link LineFormat}. */
export class LineFormatReader implements RecordReader {
  readonly format: TraceFormat;
  line = 0;
  private readonly skipped = new SkippedLines();

  constructor(
    private readonly lines: LineReader,
    private readonly layout: LineFormat,
  ) {
    this.format = layout.id;
  }

  next(record: TraceRecord): boolean {
    for (let raw = this.lines.next(); raw !== undefined; raw = this.lines.next()) {
      this.line = this.lines.line;
      const text = raw.trim();
      if (text === '') continue;
      if (text.startsWith('#')) {
        this.skipped.add('of comment', this.line);
        continue;
      }
      const match = this.layout.pattern.exec(text);
      if (!match) throw new InputError(`${quote(text)} is cut short, or is not ${this.layout.expected}`);
      if (this.layout.read(match, record)) return true;
      this.skipped.add('with no object requested', this.line);
    }
    return false;
  }

  notes(): string[] {
    return this.skipped.notes();
  }
}
