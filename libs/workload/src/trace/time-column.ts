import { InputError, parseDurationMs, quote } from '@icnlab/input';
import { isMissing, looksNumeric, parseDecimal } from './cell-values.js';
import { splitUnit } from './columns.js';
import { DateColumn } from './date-column.js';
import { isCompactDate, looksLikeDate } from './dates.js';
import type { TraceOptions, TraceRecord } from './record.js';

const TIME_UNITS_MS = { s: 1000, ms: 1, us: 1e-3, '100ns': 1e-4, ns: 1e-6, days: 864e5, date: 1 } as const;

const DECIMAL = /^-?\d+(?:\.\d+)?$/;

/** Times beyond this are not seconds: as a date, it lies in the year 5138. */
const MAX_SECONDS = 1e11;

/** In 1985. */
export const LEAST_UNIX_SECONDS = 5e8;

/** Requests as far apart as this suggest a smaller unit. */
const DOUBTFUL_GAP_SECONDS = 2;

/** Days since 1900, in this century, with a time of day. */
const SPREADSHEET_DATE = /^(?:3[7-9]|4\d)\d{3}[.,]\d{4}/;

/** A Unix time, of which a spreadsheet has kept six digits. */
const ROUNDED_TIME = /^\d(?:[.,]\d{1,5})?E\+1\d$/;

const EPOCH_UNITS = [
  ['milliseconds', 1],
  ['microseconds', 1e-3],
  ['nanoseconds', 1e-6],
] as const;

/** Reads a column of times: numbers in one unit, or dates. */
export class TimeColumn {
  private readonly dates: DateColumn;
  private unitMs: number | undefined;
  private assumption: string | undefined;
  /** The times so far, while they are bare whole numbers too small for Unix times, in a unit that nothing gives. */
  private ticks: { first: number; last: number; count: number } | undefined;
  private dated: boolean | undefined;
  /** Whether digits such as 20240131120000 are dates. The first such cell decides. */
  private compact: boolean | undefined;
  /** The first number, while every number so far could also be a date. */
  private maybeDate: string | undefined;
  private rounded: string | undefined;

  constructor(
    private readonly heading: string,
    private readonly options: TraceOptions,
    private readonly decimalComma: boolean,
  ) {
    const { timeUnit, dateOrder } = options;
    this.dates = new DateColumn(dateOrder);
    this.unitMs = timeUnit ? TIME_UNITS_MS[timeUnit] : splitUnit('time', heading).factor;
  }

  /** What was assumed about the unit, or is wrong with the times. */
  get note(): string | undefined {
    if (this.maybeDate !== undefined)
      return `Read times such as ${quote(this.maybeDate)} as numbers; if they are dates, set "timeUnit: date".`;
    if (this.rounded !== undefined && this.options.rate === undefined)
      return `A spreadsheet has rounded times such as ${quote(this.rounded)}; use the original file, or set "rate".`;
    const { first = 0, last = 0, count = 0 } = this.ticks ?? {};
    if (count < 2 || (last - first) / (count - 1) < DOUBTFUL_GAP_SECONDS) return this.assumption;
    const gap = Math.round((last - first) / (count - 1));
    return `Read times as seconds, which puts requests ${gap} s apart on average; if they are ms or us, set "timeUnit".`;
  }

  /** Gives the record the time in a cell. */
  read(cell: string, line: number, record: TraceRecord): void {
    let decimal = DECIMAL.test(cell);
    if (!decimal) {
      cell = cell.normalize('NFKC');
      if (isMissing(cell)) throw new InputError('the time is missing');
      decimal = DECIMAL.test(cell);
    }
    const dated = decimal
      ? (this.compact ??= this.holdsCompactDates(cell))
      : looksLikeDate(cell) || !/^[+\-−]?[\d.,][^:]*$/.test(cell);
    record.timeMs = dated ? this.dates.parse(cell, line, record) : this.parseNumeric(cell, decimal);
    if (dated !== (this.dated ??= dated))
      throw new InputError(`${quote(cell)}: the times mix dates and numbers`);
    if (Math.abs(record.timeMs) > Number.MAX_SAFE_INTEGER)
      throw new InputError(`the time ${quote(cell)} is too large`);
  }

  /** Checks what only the whole column can show. */
  finish(): void {
    this.dates.finish();
  }

  private holdsCompactDates(first: string): boolean {
    const { timeUnit } = this.options;
    if (timeUnit === 'date') return true;
    if (!isCompactDate(first)) return false;
    // Shorter numbers, and those in a smaller unit, are also believable as they stand.
    const tooLarge = Number(first) >= MAX_SECONDS && (this.unitMs ?? 1000) >= 1000;
    if (timeUnit === undefined && (tooLarge || /^date$/i.test(this.heading))) return true;
    this.maybeDate = first;
    return false;
  }

  private parseNumeric(cell: string, decimal: boolean): number {
    if (!decimal && this.options.timeUnit === 'date') throw new InputError(`${quote(cell)} is not a date`);
    if (!decimal && !looksNumeric(cell)) return parseDurationMs(cell);
    if (!decimal && ROUNDED_TIME.test(cell)) this.rounded ??= cell;
    if (this.maybeDate !== undefined && !isCompactDate(cell)) this.maybeDate = undefined;
    const value = decimal ? Number(cell) : parseDecimal(cell, this.decimalComma);
    if (this.dated === undefined && this.isNginxMsec(cell)) this.unitMs = 1000;
    if (this.unitMs === undefined && value < LEAST_UNIX_SECONDS)
      this.ticks = { first: value, last: value, count: 0 };
    if (this.ticks && Number.isInteger(value)) {
      this.ticks.last = value;
      this.ticks.count++;
    } else this.ticks = undefined;
    return value * (this.unitMs ??= this.inferUnit(value, cell));
  }

  /** Despite its name, nginx's `msec` is a Unix time in seconds. */
  private isNginxMsec(first: string): boolean {
    return this.options.timeUnit === undefined && this.heading === 'msec' && /^1\d{9}\.\d+$/.test(first);
  }

  private inferUnit(first: number, cell: string): number {
    if (SPREADSHEET_DATE.test(cell)) {
      this.assumption = `Read times such as ${quote(cell)} as seconds; if they are a spreadsheet’s dates, set "timeUnit: days".`;
    }
    if (first < MAX_SECONDS) return 1000;
    // From 1985 to 2033: narrow enough to leave out Windows file times.
    const unit = EPOCH_UNITS.find(([, unitMs]) => first * unitMs >= 5e11 && first * unitMs < 2e12);
    if (!unit) throw new InputError(`the time ${quote(cell)} is too large for seconds; set "timeUnit"`);
    this.assumption = `Times are too large for seconds, and were read as ${unit[0]} since 1970.`;
    return unit[1];
  }
}
