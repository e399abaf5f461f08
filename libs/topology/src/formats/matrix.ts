import { counted, InputError, unknownChoice } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import type { RouterId } from '../topology.js';
import { LinkAttributeReader } from './attributes.js';
import { isBlank, isYesOrNo, layoutOf, matrixLines, type MatrixLayout } from './matrix-layout.js';
import { checkCount, declareRouter, TwoWayListing } from './records.js';
import type { Line, Source } from './source.js';
import { Table } from './table.js';

/** Reads an adjacency matrix: a square of numbers, perhaps with the routers' names above it and to its left. */
export function readMatrix(source: Source, builder: TopologyBuilder): void {
  const table = new Table(source);
  const layout = layoutOf(table);
  if (!layout) throw new InputError('expected a matrix with as many rows as columns', { line: 1 });
  const { size, names, hasLabels } = layout;
  const rows = Array.from(matrixLines(table)).slice(names ? 1 : 0);
  const routers = declareRouters(rows, layout, table, builder);
  checkCount('rows', size, rows.length);

  const valuesOf = (line: Line): readonly string[] => table.split(line).cells.slice(hasLabels ? 1 : 0);
  const isChosen = source.attributes.choiceFor('value') !== undefined;
  const hasNumbers = isChosen || !rows.every((line) => valuesOf(line).every(isYesOrNo));
  const reader = new LinkAttributeReader(source, builder);
  const links = new TwoWayListing(builder);
  let filled = 0;
  for (const [row, line] of rows.entries()) {
    const values = valuesOf(line);
    if (values.length < size || values.slice(size).some(Boolean)) {
      throw new InputError(
        `this row has ${counted(values.length, 'value')}, but the matrix has ${size} rows`,
      );
    }
    for (const [column, value] of values.entries()) {
      if (isBlank(value)) continue;
      filled++;
      const properties = hasNumbers ? reader.read([[isChosen ? 'value' : 'weight', value]]) : {};
      if (!links.isReturn(routers[row], column, hasNumbers ? value : 1))
        builder.link(routers[row], column, properties);
    }
  }
  if (!hasNumbers || isChosen) return;
  builder.note(
    "read the matrix's numbers as routing weights; if they are delays, set topology.attributes.value to delay",
  );
  if (size > 3 && filled >= size * (size - 1)) {
    builder.note('every pair of routers is linked; a matrix of distances or of traffic is not a topology');
  }
}

/** Adds a router for each column, and returns that of each row. Rows that repeat the names may come in any order. */
function declareRouters(
  rows: readonly Line[],
  { names, hasLabels, repeatsNames }: MatrixLayout,
  table: Table,
  builder: TopologyBuilder,
): RouterId[] {
  const labels = rows.map((line, row) => (hasLabels ? table.split(line).cells[0] : String(row)));
  const ids = names ?? labels;
  for (const id of ids) {
    if (id === '') throw new InputError('a router of the matrix has no name');
    declareRouter(builder, id);
  }
  const isByName = repeatsNames ?? (hasLabels && labels.every((label) => builder.find(label) !== undefined));
  if (!isByName) return rows.map((_, row) => row);
  const folded = new Map(ids.map((id, router) => [id.toLowerCase(), router]));
  const seen = new Set<RouterId>();
  return labels.map((label, row) => {
    const router = builder.find(label) ?? folded.get(label.toLowerCase());
    const line = rows[row].number;
    if (router === undefined) throw new InputError(unknownChoice('router', label, ids), { line });
    if (seen.size === seen.add(router).size) throw new InputError('this router has a row already', { line });
    return router;
  });
}
