import { DELIMITERS, InputError, type Delimiter } from '@icnlab/input';
import { looksNumeric } from './cell-values.js';
import { confirmColumns, type TableSample } from './column-values.js';
import { countHeadings, findColumns, type Columns } from './columns.js';
import { looksLikeDate } from './dates.js';
import type { SampleLine } from './lines.js';
import type { TraceFormat, TraceOptions } from './record.js';
import { sampleCells } from './sample-cells.js';

/** How a table of requests is laid out. */
export interface TableLayout extends TableSample {
  readonly format: TraceFormat;
  readonly delimiter: Delimiter;
  /** The header's line, or 0 if there is none. */
  readonly headerLine: number;
}

/** The delimiters to try, in order. */
export const TRACE_DELIMITERS: readonly Delimiter[] = [...DELIMITERS, '::'];

/** How far down a header is looked for, not counting the comments that open the file. */
const MAX_TITLE_LINES = 30;
const MAX_HEADINGS = 256;

function isValue(cell: string): boolean {
  return looksNumeric(cell) || looksLikeDate(cell) || cell.startsWith('/');
}

/** Whether more than half of the items pass, so that one broken row is reported as such and hides no format. */
export function most<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

/** The cells of the lines that are neither comments nor empty. */
export function rowsOf(lines: readonly SampleLine[], delimiter: Delimiter): string[][] {
  const rows = lines
    .filter(({ text }) => !text.startsWith('#'))
    .map(({ text }) => sampleCells(text, delimiter));
  return rows.filter((cells) => cells.length > 0);
}

/** Finds a table's columns, and places any complaint at a line. */
export function columnsAt(
  line: number,
  table: Parameters<typeof findColumns>[0],
  options: TraceOptions,
): Columns {
  try {
    return findColumns(table, options.columns);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { ...error.location, line }) : error;
  }
}

interface Header {
  readonly delimiter: Delimiter;
  readonly headings: string[];
  readonly line: number;
  readonly score: number;
}

/** The sample's line number `index` as a header, if it can be one: words, with rows as wide below and none above. */
function asHeader(
  sample: readonly SampleLine[],
  index: number,
  delimiter: Delimiter,
  options: TraceOptions,
): Header[] {
  const { text, line } = sample[index];
  const headings = sampleCells(text.replace(/^#+ */, ''), delimiter);
  const width = headings.length;
  if (width < 2 || width > MAX_HEADINGS) return [];
  if (options.header !== true && headings.some(isValue)) return [];
  const isRecord = (cells: string[]): boolean => cells.length === width && isValue(cells.find(Boolean) ?? '');
  if (rowsOf(sample.slice(0, index), delimiter).some(isRecord)) return [];

  const known = countHeadings(headings, options.columns);
  // Ids such as "cache::key" are no table.
  if (delimiter === '::' && known === 0) return [];
  const below = rowsOf(sample.slice(index + 1), delimiter);
  const fits = below.length === 0 || most(below, (cells) => cells.length === width);
  const commented = text.startsWith('#');
  if (commented && !(fits && known >= 2)) return [];
  const overValues = (): boolean =>
    headings.some((_, column) => most(below, (cells) => isValue(cells[column] ?? '')));
  const credible =
    known >= 2 ? fits || delimiter !== ' ' : fits && (known > 0 || options.header || overValues());
  return credible
    ? [{ delimiter, headings, line, score: known + (fits ? 2 : 0) - (commented ? 0.5 : 0) }]
    : [];
}

/** The layout of a table that has a header. */
export function layoutByHeader(
  sample: readonly SampleLine[],
  options: TraceOptions,
): TableLayout | undefined {
  if (options.header === false) return undefined;
  const comments = Math.max(
    0,
    sample.findIndex(({ text }) => !text.startsWith('#')),
  );
  const from = Math.max(0, comments - MAX_TITLE_LINES);
  const headers = sample
    .slice(from, comments + MAX_TITLE_LINES)
    .flatMap((_, index) =>
      TRACE_DELIMITERS.flatMap((delimiter) => asHeader(sample, from + index, delimiter, options)),
    );
  const [best] = headers.sort((a, b) => b.score - a.score);
  if (best === undefined) return undefined;
  const { delimiter, headings, line } = best;
  const width = headings.length;
  const rows = rowsOf(
    sample.filter((each) => each.line > line),
    delimiter,
  );
  const table = { headings, width, rows, columns: columnsAt(line, { headings, width }, options) };
  return {
    ...table,
    format: 'csv',
    delimiter,
    headerLine: line,
    columns: confirmColumns(table, options.columns),
  };
}
