import { firstOf, type Line, type Source } from './source.js';
import { Table } from './table.js';

const SAMPLE_ROWS = 20;
const MAX_TITLE_LINES = 10;

type Cells = readonly string[];

/** Where a matrix has its names. */
export interface MatrixLayout {
  readonly size: number;
  /** The routers' names, if a row at the top gives them. */
  readonly names?: Cells;
  /** Whether each row starts with a label. */
  readonly hasLabels: boolean;
  /** Whether the labels repeat the names. That shows a matrix even if it is damaged. */
  readonly repeatsNames?: boolean;
}

/** Whether a cell says that there is no link. */
export function isBlank(cell: string): boolean {
  return /^(?:|-|0+(?:[.,]0*)?(?:e[+-]?\d+)?|inf(?:inity)?|∞|nan?|n\/a|false)$/i.test(cell.normalize('NFKC'));
}

/** Whether a cell says no more than whether there is a link. */
export function isYesOrNo(cell: string): boolean {
  return isBlank(cell) || /^(?:1(?:[.,]0*)?(?:e[+-]?0+)?|true)$/i.test(cell.normalize('NFKC'));
}

function isValue(cell: string): boolean {
  return isYesOrNo(cell) || /^[-+.]?\d[\d.,]*(?:e[+-]?\d+)?$/i.test(cell.normalize('NFKC'));
}

/** The lines of a matrix, without a title or its size above it. */
export function* matrixLines(table: Table): Generator<Line> {
  let mayBeTitle = MAX_TITLE_LINES;
  for (const line of table.lines()) {
    if (mayBeTitle-- > 0 && table.cellsOf(line).length === 1) continue;
    mayBeTitle = 0;
    yield line;
  }
}

/** The layout of a table that has the shape of a matrix. */
export function layoutOf(table: Table): MatrixLayout | undefined {
  const [top, ...rows] = firstOf(matrixLines(table), SAMPLE_ROWS).map((line) => table.cellsOf(line));
  if (rows.length === 0) return undefined;
  const labels = new Set(rows.map(([label = '']) => label.toLowerCase()));
  const isLabel = (name: string): boolean => labels.has(name.toLowerCase());
  const named = top.slice(isLabel(top[0] ?? '') && top[0] !== '' ? 0 : 1);
  const repeats = named.filter(isLabel).length;
  const values = rows.flatMap((cells) => cells.slice(1));
  const areNames =
    repeats > 1 && 2 * repeats > labels.size && !named.some(isValue) && labels.size === rows.length;
  if (areNames && 2 * values.filter(isValue).length > values.length) {
    return { size: named.length, names: named, hasLabels: true, repeatsNames: true };
  }

  // An edge list has far more rows than columns, and need not be counted to its end.
  const height = firstOf(matrixLines(table), top.length + 2).length;
  if (top[0] === '' && (height === top.length || repeats > 1)) {
    return { size: named.length, names: named, hasLabels: true };
  }
  if (height === top.length + 1)
    return { size: top.length, names: top, hasLabels: rows[0].length > top.length };
  if (height === top.length && top.every(isValue)) return { size: height, hasLabels: false };
  return height === top.length - 1 && !isValue(top[0]) ? { size: height, hasLabels: true } : undefined;
}

/** Whether a file is a matrix. A few links with a number each can be square too, so more than that is asked. */
export function isMatrix(source: Source): boolean {
  const table = new Table(source);
  const layout = layoutOf(table);
  if (layout?.repeatsNames) return true;
  if (!layout || layout.size < 3) return false;
  const values = firstOf(matrixLines(table), SAMPLE_ROWS)
    .slice(layout.names ? 1 : 0)
    .map((line) => table.split(line).cells.slice(layout.hasLabels ? 1 : 0));
  if (values.flat().every(isYesOrNo)) return true;
  const isSymmetric = values.every((cells, a) => values.every((others, b) => cells[b] === others[a]));
  const hasBlankDiagonal = values.every((cells, row) => isBlank(cells[row] ?? ''));
  return values.flat().every(isValue) && hasBlankDiagonal && (isSymmetric || layout.size > 3);
}
