import { counted, InputError, splitCells } from '@icnlab/input';
import { parseSizeCell } from './cell-values.js';
import { parseDateMs } from './dates.js';
import type { LineReader, SampleLine } from './lines.js';
import type { RecordReader, TraceRecord } from './record.js';
import { SkippedLines } from './skipped.js';
import { withQuery } from './web-requests.js';

const DIRECTIVE = /^#(fields|date|software|version|start-date|end-date|remark):(.*)/i;

/** The names of each field, best first. */
const NAMES = {
  path: ['cs-uri-stem', 'cs-uri-path', 'cs-uri', 'cs-url'],
  query: ['cs-uri-query'],
  host: ['x-host-header', 'cs-host', 'cs(host)', 's-sitename'],
  method: ['cs-method'],
  client: ['c-ip', 'cs-ip', 'c-dns'],
  size: ['sc-bytes', 'bytes'],
  date: ['date'],
  time: ['time'],
};

/** The index of each field, or −1. */
type Fields = Record<keyof typeof NAMES | 'width', number>;

function parseFields(text: string): Fields {
  const listed = text.trim().toLowerCase().split(/\s+/);
  const indexes = Object.entries(NAMES).map(([field, names]) => [
    field,
    names.map((name) => listed.indexOf(name)).find((index) => index >= 0) ?? -1,
  ]);
  return { ...Object.fromEntries(indexes), width: listed.length } as Fields;
}

/** Whether the first lines have a `#Fields` directive that names a URL. */
export function looksLikeW3cLog(sample: readonly SampleLine[]): boolean {
  return sample.some(({ text }) => /^#fields:/i.test(text) && parseFields(text.slice(8)).path >= 0);
}

function split(text: string, width: number): string[] {
  const delimiter = text.includes('\t') ? '\t' : ' ';
  // IIS and CloudFront never quote, so a quote that a client sent must not be taken for one.
  const plain = text.split(delimiter);
  if (plain.length === width) return plain;
  const cells = splitCells(text, delimiter) ?? [];
  if (cells.length === width) return cells;
  const found = counted(cells.length || plain.length, 'field');
  throw new InputError(`the record is cut short or damaged: it has ${found}, but "#Fields" lists ${width}`);
}

function cellAt(cells: readonly string[], index: number): string | undefined {
  if (index < 0) return undefined;
  const cell = cells[index];
  return cell.length > 1 && cell.startsWith('"') && cell.endsWith('"') ? cell.slice(1, -1) : cell;
}

/** Reads the W3C Extended Log Format of IIS and CloudFront, whose fields may change from line to line. */
export class W3cLogReader implements RecordReader {
  readonly format = 'w3c';
  line = 0;
  private readonly skipped = new SkippedLines();
  private fields: Fields | undefined;
  /** The day of the last `#Date` directive, for records that have only a time of day. */
  private day = '1970-01-01';

  constructor(private readonly lines: LineReader) {}

  next(record: TraceRecord): boolean {
    for (let raw = this.lines.next(); raw !== undefined; raw = this.lines.next()) {
      this.line = this.lines.line;
      const text = raw.trim();
      if (text === '') continue;
      if (text.startsWith('#')) this.readDirective(text);
      else if (this.readRecord(raw, record)) return true;
      else {
        this.lines.foundRecord();
        this.skipped.add('with no object requested', this.line);
      }
    }
    return false;
  }

  notes(): string[] {
    return this.skipped.notes();
  }

  private readDirective(text: string): void {
    const [, name, value] = DIRECTIVE.exec(text) ?? [];
    if (name === undefined) this.skipped.add('of comment', this.line);
    else if (name.toLowerCase() === 'date') this.day = value.trim().split(/\s/)[0];
    else if (name.toLowerCase() === 'fields') {
      this.fields = parseFields(value);
      if (this.fields.path < 0) throw new InputError('"#Fields" lists neither cs-uri-stem nor cs-uri');
      if (this.fields.time < 0) throw new InputError('"#Fields" lists no time');
    }
  }

  private readRecord(text: string, record: TraceRecord): boolean {
    const { fields } = this;
    if (fields === undefined) throw new InputError('expected a "#Fields:" line before the first record');
    const cells = split(text, fields.width);
    const path = cellAt(cells, fields.path);
    if (!path || path === '-') return false;
    const host = cellAt(cells, fields.host);
    const size = cellAt(cells, fields.size);
    record.timeMs = parseDateMs(`${cellAt(cells, fields.date) ?? this.day} ${cellAt(cells, fields.time)}`);
    record.id = withQuery(path, cellAt(cells, fields.query) ?? '');
    record.host = host === '-' || host === '' ? undefined : host;
    record.method = cellAt(cells, fields.method);
    record.client = cellAt(cells, fields.client);
    record.sizeBytes = size === undefined ? NaN : parseSizeCell(size, 1, false);
    return true;
  }
}
