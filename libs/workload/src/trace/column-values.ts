import { InputError } from '@icnlab/input';
import { unusedColumns, type Columns } from './columns.js';
import { DAY_AND_MONTH, isCompactDate, looksLikeDate, parseDateMs } from './dates.js';
import { LOG_REORDER_MS, type TraceOptions } from './record.js';
import { LEAST_UNIX_SECONDS } from './time-column.js';

/** A table's first rows, and what its columns are taken for. */
export interface TableSample {
  readonly headings: readonly string[];
  readonly width: number;
  readonly columns: Columns;
  readonly rows: readonly (readonly string[])[];
}

const MAX_DATE_LENGTH = 64;
const HTTP_METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|OPTIONS|CONNECT)$/;
const TIME_WORD = /time|date|stamp|epoch|msec|receiv|[ _]at$/i;

/** The cells of one column in the first rows. */
export function valuesOf({ rows }: TableSample, column: number): string[] {
  return rows.map((cells) => cells[column] ?? '');
}

function isSmallNumber(cell: string): boolean {
  return !looksLikeDate(cell) && !(parseFloat(cell) >= LEAST_UNIX_SECONDS);
}

/** The instant in a cell, or NaN if it holds neither a date with a time of day nor, under a fitting heading, a Unix time. */
function instantMs(cell: string, heading: string): number {
  if (cell.length > MAX_DATE_LENGTH) return NaN;
  if (TIME_WORD.test(heading) && /^1\d{9}(?:\d{3}|\.\d+)?$/.test(cell))
    return Number(cell) * (Number(cell) < 2e9 ? 1000 : 1);
  if (!/\d{4}.*\d:\d\d/.test(cell) && !(cell.length >= 14 && isCompactDate(cell))) return NaN;
  try {
    return parseDateMs(cell, Number(DAY_AND_MONTH.exec(cell)?.[2]) > 12 ? 'month-first' : 'day-first');
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

/** Whether a column's first rows hold more than one value. */
export function varies(table: TableSample, column: number): boolean {
  return new Set(valuesOf(table, column)).size > 1;
}

function rises(table: TableSample, column: number): boolean {
  const values = valuesOf(table, column).map(parseFloat);
  return varies(table, column) && values.every((value, row) => value >= (values[row - 1] ?? value));
}

/** A column of instants in the order of a log, in a table whose time is missing or is only a small number. */
export function findClock(table: TableSample): number | undefined {
  const { time, date } = table.columns;
  if (time !== undefined && !valuesOf(table, time).every(isSmallNumber)) return undefined;
  const spare = [...(date === undefined ? [] : [date]), ...unusedColumns(table)];
  return spare.find((column) => {
    const times = valuesOf(table, column).map((cell) => instantMs(cell, table.headings[column] ?? ''));
    return times.length > 0 && times.every((timeMs, row) => timeMs >= (times[row - 1] ?? 0) - LOG_REORDER_MS);
  });
}

/** The columns that the headings give, corrected where the values show that a heading means something else. */
export function confirmColumns(table: TableSample, chosen: TraceOptions['columns'] = {}): Columns {
  const columns = { ...table.columns };
  const { name = 0, query, method, time } = columns;
  if (query !== undefined && chosen.query === undefined) {
    if (!valuesOf(table, name).some((cell) => cell.includes('/'))) delete columns.query;
  }
  if (method !== undefined && chosen.method === undefined) {
    if (!valuesOf(table, method).some((cell) => HTTP_METHOD.test(cell))) delete columns.method;
  }
  // In nginx and its like, this is how long the request took.
  if (time !== undefined && chosen.time === undefined && /^\W*request.?time/i.test(table.headings[time])) {
    const clock = findClock(table);
    if (clock !== undefined && (varies(table, clock) || !rises(table, time)))
      return { ...columns, time: clock, date: undefined };
  }
  return columns;
}

/** Whether the time is a time of day such as `093000`, beside a date. */
export function hasCompactClock(table: TableSample): boolean {
  const { date, time } = table.columns;
  if (date === undefined || time === undefined) return false;
  return valuesOf(table, time).every((cell) => /^[0-2]\d[0-5]\d[0-6]\d$/.test(cell));
}
