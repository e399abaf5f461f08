import type { AttributeNames } from './attribute-names.js';
import type { Source } from './source.js';
import type { Table } from './table.js';

const MAX_TITLE_LINES = 10;

const NOUN = '(?:node|router|site|pop|city|host|switch|device|vertex|endpoint|end|asn?)';
const wordsFor = (words: string, marks: string): RegExp =>
  new RegExp(
    `^(?:(?:${words})${NOUN}?(?:id|name)?|${NOUN}(?:id|name)?(?:${words}|[${marks}])|[${marks}]${NOUN})$`,
  );

/** Pairs of headings for a link's ends, in lower case and without punctuation. The more usual come first. */
const END_NAMES = [
  [
    /^(?:(?:source|src|from|start|origin)(?:node|router)?(?:id)?|(?:node|router|end)[1a]|u)$/,
    /^(?:(?:target|dst|dest|destination|to|end)(?:node|router)?(?:id)?|(?:node|router|end)[2b]|v)$/,
  ],
  [wordsFor('source|src|from|start|origin', '1a'), wordsFor('target|dst|dest|destination|to|end', '2bz')],
  [/^v1$/, /^v2$/],
];

/** The heading of a column that only numbers the rows. R and pandas leave it empty. */
const INDEX = /^(?:|(?:link|edge|row)?[ _]?(?:id|index|no\.?|nr\.?|number)|link|edge|unnamed: 0)$/i;

/** Which columns hold a link's ends. */
interface Ends {
  readonly from: number;
  readonly to: number;
}

interface SampleRow {
  readonly line: number;
  readonly names: readonly string[];
}

/** Which column holds what. Everything above its line is a title. */
export type Header = SampleRow & Ends;

/** The ends that a row of headings names, or that the user does by heading or by column number. */
export function endsIn(names: readonly string[], attributes: AttributeNames): Ends | undefined {
  const chosen = names.map(
    (name, index) => attributes.choiceFor(`${index + 1}`) ?? attributes.choiceFor(name),
  );
  const plain = names.map((name, index) =>
    chosen[index] ? '' : name.toLowerCase().replace(/[\s_\-.]/g, ''),
  );
  const find = (end: string, pattern: RegExp): number =>
    chosen.includes(end) ? chosen.indexOf(end) : plain.findIndex((name) => pattern.test(name));
  return END_NAMES.map(([from, to]) => ({ from: find('source', from), to: find('target', to) })).find(
    ({ from, to }) => from >= 0 && to >= 0,
  );
}

/** An edge list's header, if it has one. */
export function findHeader(table: Table, source: Source): Header | undefined {
  const { attributes, options } = source;
  const rows = table.sample.map((line) => ({ line: line.number, names: table.cellsOf(line) }));
  if (rows.length === 0 || options.header === false) return undefined;
  const found = byEnds(rows, attributes) ?? byOtherSigns(rows, attributes);
  const row = found ?? (options.header ? rows[0] : inComment(table, rows[0], attributes));
  if (!row) return undefined;

  // R's write.table numbers the rows, and gives that column no heading at all.
  const below = rows.filter(({ line }) => line > row.line);
  const isNumbered = ({ names }: SampleRow, index: number): boolean =>
    names.length === row.names.length + 1 && names[0] === `${index + 1}`;
  const names = below.length > 0 && below.every(isNumbered) ? ['', ...row.names] : row.names;
  const first = INDEX.test(names[0]) && names.length > 2 && !attributes.meaningOf(names[2]) ? 1 : 0;
  return { line: row.line, names, ...(endsIn(names, attributes) ?? { from: first, to: first + 1 }) };
}

function byEnds(rows: readonly SampleRow[], attributes: AttributeNames): SampleRow | undefined {
  return rows.slice(0, MAX_TITLE_LINES).find(({ names }, index) => {
    const ends = endsIn(names, attributes);
    if (!ends) return false;
    const columns = [ends.from, ends.to];
    // Ends that the user gave by their numbers say nothing about this row.
    if (columns.every((column) => attributes.choiceFor(`${column + 1}`))) return false;
    // "node1 node2" is a link if the other rows have such routers too, or if it comes with values.
    const others = new Set(
      [
        ...rows.slice(index + 1).flatMap((row) => columns.map((column) => row.names[column])),
        ...rows.slice(0, index).flatMap((row) => row.names.slice(0, 2)),
      ].map(pattern),
    );
    const isLink =
      others.size === 0 ||
      names.some((name) => /^[\d.]/.test(name)) ||
      columns.some((column) => others.has(pattern(names[column])));
    return !isLink || names.some((name) => attributes.choiceFor(name) ?? isProperty(name, attributes));
  });
}

/** A name without the number or letter that tells it from others of its series. */
function pattern(name = ''): string {
  return name.replace(/\d+|(?<=[a-z])[A-Z]$|(?<=[_ -])[a-zA-Z]$/g, '#');
}

function isProperty(name: string, attributes: AttributeNames): boolean {
  return !/^\d/.test(name) && attributes.meaningOf(name) !== undefined;
}

/** With ends named in some other way, a header shows by its other columns, or by how it differs from the rows. */
function byOtherSigns(rows: readonly SampleRow[], attributes: AttributeNames): SampleRow | undefined {
  const [{ names: first }, ...rest] = rows;
  const ids = rest.flatMap(({ names }) => names.slice(0, 2));
  const isNumber = (cell: string): boolean => /^\d+$/.test(cell);
  const isWord = (cell: string): boolean => !/^\d/.test(cell);
  const isAboveNumbers = first.length === 2 && first.every(isWord) && ids.every(isNumber);
  // pandas numbers the columns that have no names.
  const isAboveWords =
    first.length > 1 && first.every((name, column) => name === `${column}`) && !ids.some(isNumber);
  const hasCorner = first[0] === '' && (first.length === 3 || (first[1] === '0' && first[2] === '1'));
  if (rest.length > 0 && rest[0].names.length <= first.length) {
    if (isAboveNumbers || isAboveWords || hasCorner) return rows[0];
  }
  return rows.slice(0, MAX_TITLE_LINES).find(({ names }, index) => {
    const fits = rows[index + 1]?.names.length <= names.length && names.every(isWord);
    return fits && names.slice(2).some((name) => isProperty(name, attributes));
  });
}

/** A header may also be the last comment above the first row. `link(x,y)` there stands for both ends. */
function inComment(table: Table, first: SampleRow, attributes: AttributeNames): SampleRow | undefined {
  const comment = table.openingComment();
  if (!comment) return undefined;
  const text = comment.text.replaceAll('"', '').replace(/^\s*\w+\(\w+[,;|\s]+\w+\)/, 'source,target');
  const names = table.cellsOf({ text, number: comment.number });
  const isHeader =
    names.length === first.names.length && endsIn(names, attributes) && !attributes.choiceFor('1');
  return isHeader ? { line: comment.number, names } : undefined;
}
