import { quote } from '@icnlab/input';
import type { Topology } from '../topology.js';
import type { ReadOptions } from './read-options.js';

/** What stands in a table for a missing router, or for the outside world. */
const PLACEHOLDER = /^(?:[*?]|-+|NA|#?N\/A|n\/a|NaN|nan|None|NULL|null)$/;

/** A separator at its usual work, or values after a name: more than "Paris, TX" or "Router 1" have. */
const UNSPLIT = /[;|\t]|,\S|:$|\s\d[\d.]*\s+\d[\d.]*$|\s\d[\d.]*\s?(?:[mu]s|[kMG]bps)$/;

/** The first row that was read as a link. */
export interface FirstLink {
  readonly line: number;
  readonly ends: readonly string[];
  readonly hasValues: boolean;
}

/** Signs that an edge list was misread. It declares no routers, so any text at all can become one. */
export function doubtsAbout(
  topology: Topology,
  first: FirstLink | undefined,
  options: ReadOptions,
): string[] {
  const ids = topology.routers.map(({ id }) => id);
  const placeholder = ids.find((id) => PLACEHOLDER.test(id));
  return [
    first && aboutFirstLink(topology, first),
    options.delimiter === undefined && aboutSeparators(topology),
    placeholder && `read ${quote(placeholder)} as one router; if it stands for none, remove its rows`,
    ...lookalikes(ids),
  ].filter((doubt) => typeof doubt === 'string');
}

function aboutFirstLink(
  { routers, links }: Topology,
  { line, ends, hasValues }: FirstLink,
): string | undefined {
  if (links.length < 3 || hasValues) return undefined;
  // The first row's routers come first, so a later link with a lower index touches one of them.
  const own = new Set(ends).size;
  const later = links.slice(own - 1);
  const isNamedAgain = (router: number): boolean => later.some(({ a, b }) => a === router || b === router);
  const remedy = 'set topology.header to true, and otherwise to false';
  if (!ends.every((end) => /^\d+$/.test(end))) {
    if (isNamedAgain(0) || isNamedAgain(own - 1)) return undefined;
    return `no other row names ${ends.map(quote).join(' or ')}; if line ${line} is a header, ${remedy}`;
  }
  // The counts of a file that was edited or cut short are near the truth, and the second is no router's number.
  const [nodes, edges] = ends.map(Number);
  const isNear = (count: number, found: number): boolean => count >= 0.9 * found && count <= 2 * found;
  const areCounts =
    edges > routers.length && isNear(nodes, routers.length - own) && isNear(edges, later.length);
  if (!areCounts || isNamedAgain(own - 1)) return undefined;
  return `read line ${line} as a link; if it holds the numbers of routers and links, ${remedy}`;
}

/** A row that is split in the wrong place leaves a separator in the name at one end, and none in that at the other. */
function aboutSeparators({ routers, links }: Topology): string | undefined {
  const isUnsplit = routers.map(({ id }) => UNSPLIT.test(id));
  if (2 * links.filter(({ a, b }) => isUnsplit[a] !== isUnsplit[b]).length <= links.length) return undefined;
  return (
    `names such as ${quote(routers[isUnsplit.indexOf(true)].id)} hold a separator; ` +
    'use one kind of separator in the file, or set topology.delimiter'
  );
}

function* lookalikes(ids: readonly string[]): Generator<string> {
  const spellings = new Map<string, string>();
  for (const id of ids) {
    const plain = id
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\.$|\s/g, '');
    const other = spellings.get(plain);
    if (other === undefined) spellings.set(plain, id);
    else yield `${quote(other)} and ${quote(id)} look alike, but are read as two routers`;
  }
}
