import { InputError, quote } from '@icnlab/input';
import { isMissing, looksNumeric } from './cell-values.js';
import type { Columns } from './columns.js';
import { looksLikeDate } from './dates.js';
import type { SampleLine } from './lines.js';
import type { TraceOptions } from './record.js';
import { columnsAt, most, rowsOf, TRACE_DELIMITERS, type TableLayout } from './table-layout.js';
import { LEAST_UNIX_SECONDS } from './time-column.js';

type Row = readonly string[];

const TIME_ID_SIZE: Columns = { time: 0, name: 1, size: 2 };

function startsWithTime(cells: Row): boolean {
  return looksNumeric(cells[0]) || looksLikeDate(cells[0]);
}

function startsWithDateAndClock([date, clock = '']: Row): boolean {
  return looksLikeDate(date) && /^\d\d?:\d\d/.test(clock);
}

function isTimeIdSize(cells: Row, spaced: boolean): boolean {
  const [, , size = '', ...features] = cells;
  // Traces for learned caches add numeric features after the size.
  const featuresFit = features.length === 0 || (spaced && features.every(looksNumeric));
  return startsWithTime(cells) && size !== '' && (looksNumeric(size) || isMissing(size)) && featuresFit;
}

function isTimeRouterName(cells: Row): boolean {
  return cells.length === 3 && startsWithTime(cells) && cells[2].startsWith('/');
}

/** User, item, rating and Unix time, as MovieLens and its like have them. */
function isRating(cells: Row): boolean {
  const [user, , rating, time] = cells;
  const hasTime = Number(time) >= LEAST_UNIX_SECONDS && Number(user) < LEAST_UNIX_SECONDS;
  return cells.length === 4 && /^(?:10|\d)(?:\.[05])?$/.test(rating) && hasTime;
}

/** A record of Twitter's traces, after a spreadsheet has changed its delimiter or its quotes. */
function isCacheOperation(cells: Row): boolean {
  return cells.length === 7 && startsWithTime(cells) && /^(?:gets?|set|add|cas|delete)$/.test(cells[5]);
}

/** First block, number of blocks, an unused 0 and a serial number: as `time id size`, objects of no size. */
function isBlockRun(cells: Row): boolean {
  return cells.length === 4 && cells[2] === '0' && cells.every((cell) => /^\d+$/.test(cell));
}

function guessColumns(rows: readonly Row[], spaced: boolean, first: SampleLine): Columns | undefined {
  if (most(rows, isRating)) return { client: 0, name: 1, time: 3 };
  if (most(rows, isCacheOperation)) return { time: 0, name: 1, size: 3, client: 4 };
  if (spaced && rows.every(isBlockRun)) {
    throw new InputError(
      `${quote(first.text)} could be a run of blocks, as in the ARC traces, or an object of no size; set "format" to arc or time-id-size`,
      { line: first.line },
    );
  }
  if (most(rows, startsWithDateAndClock))
    return most(rows, (cells) => cells.length === 3) ? { date: 0, time: 1, name: 2 } : undefined;
  if (most(rows, (cells) => isTimeIdSize(cells, spaced))) return TIME_ID_SIZE;
  return most(rows, isTimeRouterName) ? { time: 0, router: 1, name: 2 } : undefined;
}

/** The layout of a table without a header, whose columns the user has numbered or whose shape is a known one. */
export function layoutByShape(sample: readonly SampleLine[], options: TraceOptions): TableLayout | undefined {
  const first = sample.find(({ text }) => !text.startsWith('#')) ?? sample[0];
  for (const delimiter of TRACE_DELIMITERS) {
    const rows = rowsOf(sample, delimiter);
    if (!most(rows, (cells) => cells.length > 1)) continue;
    const width = rows.map((cells) => cells.length).sort((a, b) => a - b)[rows.length >> 1];
    let assumed: Columns | undefined;
    if (options.columns?.name) assumed = {};
    else if (options.format === 'time-id-size') assumed = width >= 3 ? TIME_ID_SIZE : undefined;
    else assumed = guessColumns(rows, delimiter === ' ', first);
    if (assumed === undefined) continue;
    const columns = columnsAt(first.line, { headings: [], width, assumed }, options);
    const format = assumed === TIME_ID_SIZE ? 'time-id-size' : 'csv';
    return { format, delimiter, headerLine: 0, headings: [], width, columns, rows };
  }
  return undefined;
}
