import { InputError, parseBytes, parseDurationMs, parseNumber, quote } from '@icnlab/input';
import { looksLikeDate, parseDateMs } from './dates.js';

const DECIMAL = /^-?\d+(?:\.\d+)?$/;
const WHOLE = /^\d+$/;
const NUMERIC = /^[+\-−]?[.,]?\d[\d.,\s'’_]*(?:e[+-]?\d+)?$/i;
const ONE_SEPARATOR = /^[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(?:|-|n\/?a|nan|null|none|#n\/a)$/i;

/** Whether a cell holds a number, however it is spelled. */
export function looksNumeric(cell: string): boolean {
  return NUMERIC.test(cell);
}

/** Whether a cell is a spreadsheet's way of saying that there is no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

function parseDecimal(cell: string, decimalComma: boolean): number {
  return parseNumber(decimalComma && ONE_SEPARATOR.test(cell) ? cell.replace(',', '.') : cell);
}

/** Times beyond this are not seconds: as a date, it lies in the year 5138. */
const MAX_SECONDS = 1e11;

/** In 1985. */
const LEAST_UNIX_SECONDS = 5e8;

/** Requests as far apart as this suggest a smaller unit. */
const DOUBTFUL_GAP_SECONDS = 2;

/** Days since 1900, in this century, with a time of day. */
const SPREADSHEET_DATE = /^(?:3[7-9]|4\d)\d{3}[.,]\d{4}/;

const EPOCH_UNITS = [
  ['milliseconds', 1],
  ['microseconds', 1e-3],
  ['nanoseconds', 1e-6],
] as const;

/** Reads a column of times: numbers in one unit, or dates. */
export class TimeColumn {
  private assumption: string | undefined;
  /** The times so far, while they are bare whole numbers too small for Unix times, in a unit that nothing gives. */
  private ticks: { first: number; last: number; count: number } | undefined;
  private dated: boolean | undefined;

  constructor(
    private unitMs: number | undefined,
    private readonly decimalComma: boolean,
  ) {}

  /** What was assumed about the unit. */
  get note(): string | undefined {
    const { first = 0, last = 0, count = 0 } = this.ticks ?? {};
    if (count < 2 || (last - first) / (count - 1) < DOUBTFUL_GAP_SECONDS) return this.assumption;
    const gap = Math.round((last - first) / (count - 1));
    return `Read times as seconds, which puts requests ${gap} s apart on average; if they are ms or us, set "timeUnit".`;
  }

  /** The time in a cell, in milliseconds. */
  parse(cell: string): number {
    const decimal = DECIMAL.test(cell);
    if (!decimal) cell = cell.normalize('NFKC');
    if (!decimal && isMissing(cell)) throw new InputError('the time is missing');
    const dated = !decimal && (looksLikeDate(cell) || !/^[+\-−]?[\d.,][^:]*$/.test(cell));
    const timeMs = dated ? parseDateMs(cell) : this.parseNumeric(cell, decimal);
    if (dated !== (this.dated ??= dated))
      throw new InputError(`${quote(cell)}: the times mix dates and numbers`);
    if (!(Math.abs(timeMs) <= Number.MAX_SAFE_INTEGER))
      throw new InputError(`the time ${quote(cell)} is too large`);
    return timeMs;
  }

  private parseNumeric(cell: string, decimal: boolean): number {
    if (!decimal && !looksNumeric(cell)) return parseDurationMs(cell);
    const value = decimal ? Number(cell) : parseDecimal(cell, this.decimalComma);
    if (this.unitMs === undefined && value < LEAST_UNIX_SECONDS)
      this.ticks = { first: value, last: value, count: 0 };
    if (this.ticks && Number.isInteger(value)) {
      this.ticks.last = value;
      this.ticks.count++;
    } else this.ticks = undefined;
    return value * (this.unitMs ??= this.inferUnit(value, cell));
  }

  private inferUnit(first: number, cell: string): number {
    if (SPREADSHEET_DATE.test(cell)) {
      this.assumption = `Read times such as ${cell} as seconds; if they are a spreadsheet’s dates, set "timeUnit: days".`;
    }
    if (first < MAX_SECONDS) return 1000;
    // From 1985 to 2033: narrow enough to leave out Windows file times and YYYYMMDDhhmmss.
    const unit = EPOCH_UNITS.find(([, unitMs]) => first * unitMs >= 5e11 && first * unitMs < 2e12);
    if (!unit) throw new InputError(`the time ${quote(cell)} is too large for seconds; set "timeUnit"`);
    this.assumption = `Times are too large for seconds, and were read as ${unit[0]} since 1970.`;
    return unit[1];
  }
}

/** The size in a cell, in bytes, or NaN if it has none. Bare numbers are multiples of `unitBytes`. */
export function parseSizeCell(cell: string, unitBytes: number, decimalComma: boolean): number {
  let sizeBytes: number;
  if (WHOLE.test(cell)) sizeBytes = Number(cell) * unitBytes;
  else if (isMissing(cell)) return NaN;
  else if (!looksNumeric(cell)) sizeBytes = parseBytes(cell);
  else if (unitBytes > 1) sizeBytes = Math.round(parseDecimal(cell, decimalComma) * unitBytes);
  else if (!ONE_SEPARATOR.test(cell)) sizeBytes = parseNumber(cell);
  // Bytes are whole, so the mark groups thousands, unless it is the decimal mark and only zeros follow.
  else if (!cell.endsWith(decimalComma ? ',000' : '.000')) sizeBytes = Number(cell.replace(/[.,]/, ''));
  else throw new InputError(`the size ${quote(cell)} is ambiguous: write it without "${cell.at(-4)}"`);
  if (!Number.isSafeInteger(sizeBytes) || sizeBytes < 0) {
    throw new InputError(`the size ${quote(cell)} is not a whole number of bytes from 0`);
  }
  return sizeBytes;
}
