import { counted, InputError, splitCells } from '@icnlab/input';
import { parseCountCell, parseSizeCell } from './cell-values.js';
import { hasCompactClock } from './column-values.js';
import { countHeadings, splitUnit } from './columns.js';
import { MAX_LINE_BYTES, type LineReader, type SampleLine } from './lines.js';
import type { Guess, RecordReader, TraceFormat, TraceOptions, TraceRecord } from './record.js';
import { sampleCells } from './sample-cells.js';
import { SkippedLines } from './skipped.js';
import type { TableLayout } from './table-layout.js';
import { describeTable, guessOf } from './table-notes.js';
import { TimeColumn } from './time-column.js';
import { withQuery } from './web-requests.js';

const MAX_RECORD_LINES = 100;

const TOTAL = /^(?:(?:grand )?totals?|sum):?$/i;

/** A comma that cannot be grouping thousands. */
const DECIMAL_COMMA = /^(?:0,\d+|\d{4,},\d+|\d+,(?:\d\d?|\d{4,}))$/;

function usesDecimalComma({ delimiter }: TableLayout, sample: readonly SampleLine[]): boolean {
  return (
    delimiter === ';' ||
    sample.some(({ text }) => sampleCells(text, delimiter).some((c) => DECIMAL_COMMA.test(c)))
  );
}

/** A row may start with `#` too, if its first cell is an id or a spreadsheet's error value. */
function isComment(text: string, timeFirst: boolean): boolean {
  if (!text.startsWith('#')) return false;
  return text.startsWith('# ') || (timeFirst && !/^#(?:N\/A|[A-Z/0]+[!?])/.test(text));
}

function required(cells: readonly string[], index: number | undefined, field: string): string | undefined {
  if (index === undefined) return undefined;
  if (cells[index] === '') throw new InputError(`the ${field} is missing`);
  return cells[index];
}

/** Reads CSV, TSV and other tables. */
export class TableReader implements RecordReader {
  readonly format: TraceFormat;
  readonly guess: Guess | undefined;
  line = 0;
  private sum = 0;
  private readonly skipped = new SkippedLines();
  private readonly times: TimeColumn;
  private readonly decimalComma: boolean;
  private readonly compactClock: boolean;
  private readonly sizeUnitBytes: number;

  constructor(
    private readonly lines: LineReader,
    private readonly layout: TableLayout,
    private readonly options: TraceOptions,
  ) {
    const { format, headings, columns } = layout;
    this.format = format;
    this.guess = guessOf(layout, options);
    this.decimalComma = usesDecimalComma(layout, lines.sample());
    this.compactClock = options.timeUnit === undefined && hasCompactClock(layout);
    this.times = new TimeColumn(headings[columns.time ?? -1] ?? '', options, this.decimalComma);
    this.sizeUnitBytes = splitUnit('size', headings[columns.size ?? -1] ?? '').factor ?? 1;
    // With numbered columns and no known heading, nothing confirms that the line is a header and not a request.
    const unconfirmed = typeof options.columns?.name === 'number' && countHeadings(headings) === 0;
    if (layout.headerLine > 0 && options.header === undefined && unconfirmed) {
      this.skipped.add('taken for a header; if it is a request, set "header: false"', layout.headerLine);
    }
  }

  next(record: TraceRecord): boolean {
    while (this.readRow(record)) {
      if (!this.isTotal(record)) return true;
      this.skipped.add('of totals', this.line);
    }
    return false;
  }

  notes(): string[] {
    return [
      ...describeTable(this.layout, this.options),
      ...(this.times.note ? [this.times.note] : []),
      ...this.skipped.notes(),
    ];
  }

  /** Whether the row is called "Total", and its count or size is the sum of those above. */
  private isTotal({ id, count, sizeBytes }: TraceRecord): boolean {
    const amount = this.layout.columns.count === undefined ? sizeBytes : count;
    if (amount > 0 && amount === this.sum && TOTAL.test(id)) return true;
    this.sum += amount || 0;
    return false;
  }

  private readRow(record: TraceRecord): boolean {
    const cells = this.nextRow();
    if (cells === undefined) {
      this.times.finish();
      return false;
    }
    const { width, columns } = this.layout;
    if (cells.length < width) {
      throw new InputError(`the record is cut short: it has ${counted(cells.length, 'cell')}, not ${width}`);
    }
    if (cells.length > width && cells.slice(width).some(Boolean)) {
      throw new InputError(`the record has ${cells.length} cells, not ${width}`);
    }
    if (columns.time !== undefined)
      this.times.read(this.timeIn(cells, cells[columns.time]), this.line, record);
    record.id = required(cells, columns.name, 'name') ?? '';
    record.router = required(cells, columns.router, 'router');
    record.client = required(cells, columns.client, 'client');
    record.serviceClass = required(cells, columns.class, 'class');
    if (columns.size !== undefined) {
      record.sizeBytes = parseSizeCell(cells[columns.size], this.sizeUnitBytes, this.decimalComma);
    }
    if (columns.query !== undefined) record.id = withQuery(record.id, cells[columns.query]);
    if (columns.host !== undefined) record.host = cells[columns.host] || undefined;
    if (columns.method !== undefined) record.method = cells[columns.method] || undefined;
    if (columns.count !== undefined) record.count = parseCountCell(cells[columns.count]);
    return true;
  }

  /** The time, joined to the date beside it if it is only a time of day. */
  private timeIn(cells: readonly string[], time: string): string {
    const { date } = this.layout.columns;
    if (date === undefined) return time;
    const clock = this.compactClock ? time.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3') : time;
    return /^\d\d?:/.test(clock) ? `${required(cells, date, 'date')} ${clock}` : time;
  }

  private nextRow(): string[] | undefined {
    const { headerLine, headings, columns, delimiter } = this.layout;
    for (let text = this.lines.next(); text !== undefined; text = this.lines.next()) {
      this.line = this.lines.line;
      if (this.line <= headerLine) {
        if (this.line < headerLine && text.replaceAll(delimiter, '').trim() !== '') {
          this.skipped.add('above the header', this.line);
        }
      } else if (isComment(text, columns.time === 0)) {
        this.skipped.add('of comment', this.line);
      } else {
        const cells = splitCells(text, delimiter) ?? this.finishQuoted(text);
        if (cells[0] === '' && !cells.some(Boolean)) continue;
        if (cells[0] !== headings[0] || headings.some((heading, index) => heading !== cells[index]))
          return cells;
        this.skipped.add('repeating the header', this.line);
      }
    }
    return undefined;
  }

  /** The cells of a record whose first line ends inside quotes. */
  private finishQuoted(start: string): string[] {
    let text = start;
    for (let lines = 1; lines < MAX_RECORD_LINES; lines++) {
      const more = this.lines.next();
      if (more === undefined) break;
      text += `\n${more}`;
      if (text.length > MAX_LINE_BYTES) break;
      const cells = more.replaceAll('""', '').includes('"')
        ? splitCells(text, this.layout.delimiter)
        : undefined;
      if (cells === undefined) continue;
      // A stray quote would otherwise swallow every record up to the next one.
      const { name, router, client, class: serviceClass } = this.layout.columns;
      if ([name, router, client, serviceClass].some((index) => cells[index ?? -1]?.includes('\n'))) break;
      return cells;
    }
    throw new InputError('a quote is never closed');
  }
}
