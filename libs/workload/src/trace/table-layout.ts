import { DELIMITERS, InputError, quote, type Delimiter } from '@icnlab/input';
import { isMissing, looksNumeric } from './cell-values.js';
import { countHeadings, findColumns, type Columns } from './columns.js';
import { looksLikeDate } from './dates.js';
import type { SampleLine } from './lines.js';
import type { TraceFormat, TraceOptions } from './record.js';
import { sampleCells } from './sample-cells.js';

/** How a table of requests is laid out. */
export interface TableLayout {
  readonly format: TraceFormat;
  readonly delimiter: Delimiter;
  /** The header's line, or 0 if there is none. */
  readonly headerLine: number;
  readonly headings: readonly string[];
  /** How many cells a row has. */
  readonly width: number;
  readonly columns: Columns;
}

/** How far down a header is looked for. */
const MAX_TITLE_LINES = 30;
const MAX_HEADINGS = 256;
const MAX_LISTED_COLUMNS = 20;

function isValue(cell: string): boolean {
  return looksNumeric(cell) || looksLikeDate(cell) || cell.startsWith('/');
}

/** Whether more than half of the items pass, so that one broken row is reported as such and hides no format. */
export function most<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

function rowsOf(lines: readonly SampleLine[], delimiter: Delimiter): string[][] {
  const rows = lines
    .filter(({ text }) => !text.startsWith('#'))
    .map(({ text }) => sampleCells(text, delimiter));
  return rows.filter((cells) => cells.length > 0);
}

/** Runs `find`, and places its complaint at a line. */
function atLine<T>(line: number, find: () => T): T {
  try {
    return find();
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
  const headers = sample
    .slice(0, MAX_TITLE_LINES)
    .flatMap((_, index) => DELIMITERS.flatMap((delimiter) => asHeader(sample, index, delimiter, options)));
  const [best] = headers.sort((a, b) => b.score - a.score);
  if (best === undefined) return undefined;
  const { delimiter, headings, line } = best;
  const width = headings.length;
  const columns = atLine(line, () => findColumns({ headings, width }, options.columns));
  return { format: 'csv', delimiter, headerLine: line, headings, width, columns };
}

function startsWithTime(cells: readonly string[]): boolean {
  return looksNumeric(cells[0]) || looksLikeDate(cells[0]);
}

function isTimeIdSize(cells: readonly string[], delimiter: Delimiter): boolean {
  const [, , size = '', ...features] = cells;
  // Traces for learned caches add numeric features after the size.
  const featuresFit = features.length === 0 || (delimiter === ' ' && features.every(looksNumeric));
  return startsWithTime(cells) && size !== '' && (looksNumeric(size) || isMissing(size)) && featuresFit;
}

function isTimeRouterName(cells: readonly string[]): boolean {
  return cells.length === 3 && startsWithTime(cells) && cells[2].startsWith('/');
}

/** The layout of a table without a header, whose columns the user has numbered or whose shape is a known one. */
export function layoutByShape(sample: readonly SampleLine[], options: TraceOptions): TableLayout | undefined {
  for (const delimiter of DELIMITERS) {
    const rows = rowsOf(sample, delimiter);
    if (!most(rows, (cells) => cells.length > 1)) continue;
    const width = rows.map((cells) => cells.length).sort((a, b) => a - b)[rows.length >> 1];
    let assumed: Columns | undefined;
    if (options.columns?.name) assumed = {};
    else if (options.format === 'time-id-size' || most(rows, (cells) => isTimeIdSize(cells, delimiter))) {
      assumed = width >= 3 ? { time: 0, name: 1, size: 2 } : undefined;
    } else if (most(rows, isTimeRouterName)) assumed = { time: 0, router: 1, name: 2 };
    if (assumed === undefined) continue;
    const columns = atLine(sample[0].line, () =>
      findColumns({ headings: [], width, assumed }, options.columns),
    );
    const format = assumed.size === undefined ? 'csv' : 'time-id-size';
    return { format, delimiter, headerLine: 0, headings: [], width, columns };
  }
  return undefined;
}

/** Which columns were used, where the file leaves room for doubt. */
export function describeColumns({ format, delimiter, headings, width, columns }: TableLayout): string[] {
  const label = (index: number): string => (headings[index] ? quote(headings[index]) : `column ${index + 1}`);
  const used = Object.entries(columns).filter(([, index]) => index !== undefined);
  const unused = [...Array(width).keys()].filter((index) => !Object.values(columns).includes(index));
  const standard = headings.length > 0 || (format === 'time-id-size' && delimiter === ' ');
  if (unused.length === 0 && standard) return [];
  const read = used.map(([field, index]) => `${label(index)} as the ${field}`).join(', ');
  const ignored = unused.slice(0, MAX_LISTED_COLUMNS).map(label).join(', ');
  const more = unused.length > MAX_LISTED_COLUMNS ? ' and more' : '';
  return [ignored === '' ? `Read ${read}.` : `Read ${read}; ignored ${ignored}${more}.`];
}
