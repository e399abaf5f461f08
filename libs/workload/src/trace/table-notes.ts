import { quote } from '@icnlab/input';
import { looksNumeric } from './cell-values.js';
import { findClock, valuesOf, varies } from './column-values.js';
import { unusedColumns } from './columns.js';
import type { Guess, TraceOptions } from './record.js';
import type { TableLayout } from './table-layout.js';

const MAX_LISTED_COLUMNS = 20;
const NAME_WORD = /(?:id|name|key|hash|url|uri|path|title)$/i;
const COUNT_WORD = /^(?:n|count|freq(?:uency)?|(?:request|hit|view|access)(?:e?s|.?count))$/i;

function label({ headings }: TableLayout, index: number): string {
  return headings[index] ? quote(headings[index]) : `column ${index + 1}`;
}

/** The key that takes a column for a field. It gives the number unless the heading can be typed as it stands. */
function setting({ headings }: TableLayout, field: string, index: number): string {
  const simple = /^(?!(?:true|false|null)$)[a-z][\w-]{0,40}$/i.test(headings[index] ?? '');
  return `"columns.${field}: ${simple ? headings[index] : index + 1}"`;
}

function describeColumns(layout: TableLayout): string[] {
  const { format, delimiter, headings, columns } = layout;
  const used = Object.entries(columns).filter(([, index]) => index !== undefined);
  const unused = unusedColumns(layout).map((index) => label(layout, index));
  const standard = headings.length > 0 || (format === 'time-id-size' && delimiter === ' ');
  if (unused.length === 0 && standard) return [];
  const read = used.map(([field, index]) => `${label(layout, index)} as the ${field}`).join(', ');
  const ignored = unused.slice(0, MAX_LISTED_COLUMNS).join(', ');
  const more = unused.length > MAX_LISTED_COLUMNS ? ' and more' : '';
  return [ignored === '' ? `Read ${read}.` : `Read ${read}; ignored ${ignored}${more}.`];
}

function describeCounts(layout: TableLayout): string[] {
  const { count } = layout.columns;
  if (count !== undefined)
    return [
      `Repeated each row as often as ${label(layout, count)} says; to read it once, set "columns.count: false".`,
    ];
  const likely = unusedColumns(layout).find(
    (index) => COUNT_WORD.test(layout.headings[index] ?? '') && valuesOf(layout, index).every(looksNumeric),
  );
  if (likely === undefined) return [];
  return [
    `Read each row as one request; if ${label(layout, likely)} says how many it stands for, set ${setting(layout, 'count', likely)}.`,
  ];
}

function describeClock(layout: TableLayout): string[] {
  const clock = findClock(layout);
  if (clock === undefined || !varies(layout, clock)) return [];
  return [
    `Did not use the dates in ${label(layout, clock)}; if they are the times of the requests, set ${setting(layout, 'time', clock)}.`,
  ];
}

/** Which columns were used, where the file leaves room for doubt that the user has not removed. */
export function describeTable(layout: TableLayout, { columns: chosen }: TraceOptions): string[] {
  return [
    ...describeColumns(layout),
    ...(chosen?.count === undefined ? describeCounts(layout) : []),
    ...(chosen?.time === undefined ? describeClock(layout) : []),
  ];
}

/** The unused column that looks most like the objects' names. */
function likeliestName(layout: TableLayout): number | undefined {
  const scoreOf = (index: number): number => {
    const distinct = new Set(valuesOf(layout, index)).size;
    return (NAME_WORD.test(layout.headings[index] ?? '') ? layout.rows.length : -1) + distinct;
  };
  const clock = findClock(layout);
  const scored = unusedColumns(layout)
    .filter((index) => index !== clock)
    .map((index) => ({ index, score: scoreOf(index) }));
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.index;
}

/** How the names were guessed, unless the user chose them. */
export function guessOf(layout: TableLayout, options: TraceOptions): Guess | undefined {
  const { name = 0 } = layout.columns;
  if (options.columns?.name) return undefined;
  const other = likeliestName(layout);
  const byPosition = layout.headings.length === 0 && options.format === undefined;
  const remedy =
    other === undefined
      ? 'choose another with "columns.name"'
      : `${label(layout, other)} may be meant: set ${setting(layout, 'name', other)}`;
  return {
    advice: `if ${label(layout, name)} does not name the object, ${remedy}`,
    weak: other !== undefined && (byPosition || /^\W*id\W*$/i.test(layout.headings[name] ?? '')),
    byPosition,
  };
}
