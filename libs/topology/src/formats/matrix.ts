import { counted, InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { LinkAttributeReader } from './attributes.js';
import { checkCount, declareRouter, TwoWayListing } from './records.js';
import { firstOf, type Line, type Source } from './source.js';
import { Table } from './table.js';

const NO_LINK = /^(?:|-|0+(?:[.,]0*)?(?:e[+-]?\d+)?|inf(?:inity)?|∞|nan?|false)$/i;
const ONE = /^(?:1(?:[.,]0*)?(?:e[+-]?0+)?|true)$/i;
const SAMPLE_ROWS = 20;

type Cells = readonly string[];

interface Layout {
  readonly size: number;
  /** The routers' names, if a row at the top gives them. */
  readonly names?: Cells;
  /** Whether each row starts with its router's name. */
  readonly hasLabels: boolean;
}

/** Reads an adjacency matrix: a square of numbers, perhaps with the routers' names above it and to its left. */
export function readMatrix(source: Source, builder: TopologyBuilder): void {
  const table = new Table(source);
  const layout = layoutOf(table);
  if (!layout) {
    throw new InputError('expected a matrix with as many rows as columns, and the same names on both', {
      line: 1,
    });
  }
  const { size, names, hasLabels } = layout;
  const rows = Array.from(linesOf(table)).slice(names ? 1 : 0);
  checkCount('rows', size, rows.length);
  for (const [index, line] of rows.entries()) {
    const id = names?.[index] ?? (hasLabels ? table.split(line).cells[0] : String(index));
    if (id === '') throw new InputError('this router has no name');
    declareRouter(builder, id);
  }
  const valuesOf = (row: number): Cells => table.split(rows[row]).cells.slice(hasLabels ? 1 : 0);
  const isPlain = rows.every((_, row) => valuesOf(row).every((cell) => NO_LINK.test(cell) || ONE.test(cell)));
  const isChosen = source.attributes.choiceFor('value') !== undefined;

  const reader = new LinkAttributeReader(source, builder);
  const links = new TwoWayListing(builder);
  const followsNames = hasLabels && names?.[0] === table.split(rows[0]).cells[0];
  let filled = 0;
  for (const [a, line] of rows.entries()) {
    const label = table.split(line).cells[0];
    if (followsNames && label !== names?.[a]) {
      throw new InputError(`expected the row of ${quote(names?.[a] ?? '')}, but found ${quote(label)}`);
    }
    const values = valuesOf(a);
    if (values.length < size || values.slice(size).some(Boolean)) {
      throw new InputError(
        `this row has ${counted(values.length, 'value')}, but the matrix has ${size} rows`,
      );
    }
    for (const [b, value] of values.entries()) {
      if (NO_LINK.test(value)) continue;
      filled++;
      const properties = isPlain && !isChosen ? {} : reader.read([[isChosen ? 'value' : 'weight', value]]);
      if (!links.isReturn(a, b, value)) builder.link(a, b, properties);
    }
  }
  if (isPlain || isChosen) return;
  builder.note(
    "read the matrix's numbers as routing weights; if they are delays, set topology.attributes.value to delay",
  );
  if (size > 3 && filled >= size * (size - 1)) {
    builder.note('every pair of routers is linked; a matrix of distances or of traffic is not a topology');
  }
}

/** Whether a table is a matrix. A few links with a number each can be square too, so more than that is asked. */
export function isMatrix(source: Source): boolean {
  const table = new Table(source);
  const layout = layoutOf(table);
  if (!layout) return false;
  const { size, names, hasLabels } = layout;
  const rows = firstOf(linesOf(table), SAMPLE_ROWS)
    .slice(names ? 1 : 0)
    .map((line) => table.split(line).cells);
  const values = rows.map((cells) => cells.slice(hasLabels ? 1 : 0));
  if (!values.flat().every(isValue)) return false;
  if (hasLabels && rows.every(([label], row) => label === names?.[row] && !isValue(label))) return true;
  const isSymmetric = values.every((cells, a) => values.every((others, b) => cells[b] === others[a]));
  const isPlain = values.flat().every((cell) => NO_LINK.test(cell) || ONE.test(cell));
  if (size < 3) return false;
  return (
    isPlain || (values.every((cells, row) => NO_LINK.test(cells[row] ?? '')) && (isSymmetric || size > 4))
  );
}

/** The lines of data, without a first one that only gives the size. */
function* linesOf(table: Table): Generator<Line> {
  let isFirst = true;
  for (const line of table.lines()) {
    if (!isFirst || !/^\s*\d+\s*$/.test(line.text)) yield line;
    isFirst = false;
  }
}

function isValue(cell: string): boolean {
  return NO_LINK.test(cell) || ONE.test(cell) || /^[+.]?\d[\d.,]*(?:e[+-]?\d+)?$/i.test(cell);
}

function layoutOf(table: Table): Layout | undefined {
  const [top, first, second = []] = firstOf(linesOf(table), 3).map((line) => table.cellsOf(line));
  if (!first) return undefined;
  // An edge list has far more rows than columns, and need not be counted to its end.
  const height = firstOf(linesOf(table), top.length + 2).length;
  const namesRows = (from: number): boolean => top[from] === first[0] && top[from + 1] === second[0];
  const names = top.slice(1);

  // Names that come again on the left show a matrix even if rows are missing.
  if (!isValue(top[0]) || top[0] === '') {
    if (namesRows(1) || (top[0] === '' && height === top.length))
      return { size: names.length, names, hasLabels: true };
    if (namesRows(0)) return { size: top.length, names: top, hasLabels: true };
  }
  if (height === top.length + 1)
    return { size: top.length, names: top, hasLabels: first.length > top.length };
  if (height === top.length && top.every(isValue)) return { size: height, hasLabels: false };
  return height === names.length && !isValue(top[0]) ? { size: height, hasLabels: true } : undefined;
}
