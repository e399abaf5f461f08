import { MAX_LINKS } from '../topology.js';
import { checkCount } from './records.js';
import type { Source } from './source.js';
import type { Table } from './table.js';

/** The line of the numbers of routers and links, if the list starts with them: `4 5`, or each on a line of its own. */
export function findCounts(table: Table, { options }: Source): number | undefined {
  if (options.header === false) return undefined;
  const top = table.sample.slice(0, 3);
  const cells = top.map((line) => table.cellsOf(line));
  const height = cells[0]?.length === 1 && cells[1]?.length === 1 ? 2 : 1;
  const words = cells.slice(0, height).flat();
  const width = cells[height]?.length ?? 0;
  if (words.length > 2 || width < 2 || !words.every((word) => /^\d+$/.test(word))) return undefined;
  const line = top[height - 1].number;
  if (options.header) return line;

  const counts = words.map(Number);
  const isNarrow = cells[0].length < width;
  let rows = 0;
  for (const { number } of table.lines()) if (number > line) rows++;
  // Counting the rows is cheap, and spares nearly every plain list a second splitting.
  if (!isNarrow && !counts.includes(rows) && !counts.includes(rows / 2)) return undefined;

  const { ids, pairs } = contentBelow(line, table);
  const countsLinks = (count: number): boolean => count === rows || count === pairs;
  if (counts.length === 1) return counts[0] === ids.size || countsLinks(counts[0]) ? line : undefined;
  if (counts[0] === ids.size && countsLinks(counts[1])) return line;

  // Other orders, and routers without links, are allowed for only if the line can hardly be a link.
  if (!isNarrow && !words.some((word) => Number(word) > ids.size + 1 && !ids.has(word))) return undefined;
  const countsRouters = (count: number): boolean => count >= ids.size && count <= 2 * ids.size;
  if ([0, 1].some((i) => countsRouters(counts[i]) && countsLinks(counts[1 - i]))) return line;
  if (isNarrow && countsRouters(counts[0])) checkCount('links', counts[1], rows);
  return undefined;
}

function contentBelow(line: number, table: Table): { ids: Set<string>; pairs: number } {
  const [ids, pairs] = [new Set<string>(), new Set<string>()];
  for (const row of table.lines()) {
    if (row.number <= line) continue;
    const ends = table.cellsOf(row).slice(0, 2).sort();
    for (const id of ends) ids.add(id);
    pairs.add(ends.join('\n'));
    // More than this cannot be read anyway, and the reader says so.
    if (pairs.size > MAX_LINKS) break;
  }
  return { ids, pairs: pairs.size };
}
