import { InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { LinkAttributeReader } from './attributes.js';
import { declaredRouter, declareRouter } from './records.js';
import type { Source } from './source.js';

/** Reads the Trivial Graph Format: `id label` for each node, a line with `#`, then `id id label` for each edge. */
export function readTgf(source: Source, builder: TopologyBuilder): void {
  const reader = new LinkAttributeReader(source, builder);
  let inEdges = false;
  for (const { text } of source.lines()) {
    const cells = text.trim().split(/\s+/);
    if (cells[0].startsWith('#')) {
      inEdges ||= text.trim() === '#';
    } else if (!inEdges) {
      declareRouter(builder, cells[0], { label: cells.slice(1).join(' ') || undefined });
    } else {
      if (cells.length < 2) throw new InputError(`expected two nodes, but found only ${quote(cells[0])}`);
      const properties = reader.read([['label', cells.slice(2).join(' ')]]);
      builder.link(declaredRouter(builder, cells[0]), declaredRouter(builder, cells[1]), properties);
    }
  }
  if (!inEdges) throw new InputError('the file ends without the "#" line that TGF has after its nodes');
}

/** Whether a lone `#` parts nodes from edges, and is not just an empty comment in an edge list. */
export function isTgf(source: Source): boolean {
  if (/\.tgf(?:\.gz)?$/i.test(source.file)) return true;
  if (!/^#[ \t]*$/m.test(source.text)) return false;
  const labels = new Map<string, string>();
  let inEdges = false;
  for (const { text } of source.lines()) {
    const [id, ...rest] = text.trim().split(/\s+/);
    if (id.startsWith('#')) {
      inEdges ||= text.trim() === '#';
    } else if (inEdges) {
      return labels.has(id) && labels.has(rest[0]) && [...labels].every(isNode);
    } else if (labels.size === labels.set(id, rest.join(' ')).size) {
      return false;
    }
  }
  return false;
}

/** yEd numbers its nodes. A name beside another name, or a number beside another number, may as well be a link. */
function isNode([id, label]: readonly [string, string]): boolean {
  return label === '' || label === id || (/^\d+$/.test(id) && !/^\d+(?: |$)/.test(label));
}
