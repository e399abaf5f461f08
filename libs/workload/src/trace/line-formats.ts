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

/** The method, then all up to the protocol, since some clients leave the spaces in a URL as they are. */
const REQUEST = /^([^ ]+) +(.+)$/;
const PROTOCOL = / HTTP(?:\/[\d.]*)?$/i;

/** What follows a link whose closing quote is missing in the page, as in `/logo.gif align=left`. */
const STRAY_ATTRIBUTES = /^([^ ?]+\.\w+) +[a-z]+=.*/i;

function targetOf(afterMethod: string): string {
  const target = afterMethod.replace(PROTOCOL, '');
  return target.includes(' ') ? target.trimEnd().replace(STRAY_ATTRIBUTES, '$1') : target;
}

/** The Common Log Format, which may start with a virtual host. What the Combined format adds is passed over. */
const clf: LineFormat = {
  id: 'clf',
  expected: 'a web log line: host ident user [time] "request" status bytes',
  pattern:
    /^(?:([^\s:]+:\d+) (?=\S+ \S+ \S+ \[)|([\w.-]+) (?=[^\s-]\S* - \S+ \[))?(\S+?),? \S+ [^[]+\[([^\]]+)\] "(.*?)" (?:\d{3}|-) (\d{1,15}|-)(?:\s|$)/,
  read([, hostWithPort, hostAlone, client, time, request, bytes], record) {
    const parts = REQUEST.exec(request.trim());
    if (parts === null) return false;
    const host = hostWithPort ?? hostAlone;
    record.timeMs = parseDateMs(time);
    record.client = client;
    // An address in front of the client's is more often a proxy's than a site's.
    record.host = host !== undefined && /[a-z]/i.test(host) ? host : undefined;
    record.method = parts[1];
    record.id = targetOf(parts[2]);
    record.sizeBytes = bytes === '-' ? 0 : Number(bytes);
    return true;
  },
};

/** Squid's native access log. */
const squid: LineFormat = {
  id: 'squid',
  expected: 'a Squid log line: time elapsed client code/status bytes method URL user hierarchy/peer type',
  pattern:
    /^(\d{1,12}(?:\.\d+)?)\s+-?\d+\s+(\S+)\s+[\w-]+\/\d+\s+(\d{1,15})\s+(\S+)\s+(\S+(?: \S+){0,20}?(?=\s+\S+\s+[A-Z_]+\/)|\S+)\s+\S+\s+\S/,
  read([, time, client, bytes, method, url], record) {
    record.timeMs = Number(time) * 1000;
    record.client = client;
    record.method = method;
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
    /^(\d{1,12}),(.+),\d+,(\d{1,15}),([^,]+), ?(gets?|set|add|replace|cas|append|prepend|delete|incr|decr) ?,-?\d+$/,
  read([, time, key, valueSize, client, operation], record) {
    record.timeMs = Number(time) * 1000;
    record.id = key;
    record.method = operation;
    record.sizeBytes = Number(valueSize);
    record.client = client;
    return true;
  },
};

/** The formats that can be told from their lines. */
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
      // A spreadsheet saves an empty row as commas.
      if (!match && /^,+$/.test(text)) continue;
      if (!match) throw new InputError(`${quote(text)} is cut short, or is not ${this.layout.expected}`);
      if (this.layout.read(match, record)) return true;
      this.lines.foundRecord();
      this.skipped.add('with no object requested', this.line);
    }
    return false;
  }

  notes(): string[] {
    return this.skipped.notes();
  }
}
