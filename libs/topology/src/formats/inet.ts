import { InputError, parseNumber, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { amountOf, cellsOf, checkCount, declaredRouter, declareRouter } from './records.js';
import type { Source } from './source.js';

/** Reads Inet's output: the two counts, then `id x y` for each node, then `id id weight` for each link. */
export function readInet(source: Source, builder: TopologyBuilder): void {
  const records = source.records();
  const header: string = records.next().value ?? '';
  if (!/^\d+\s+\d+$/.test(header)) {
    throw new InputError(`expected the numbers of nodes and links, but found ${quote(header)}`);
  }
  const [nodes, links] = header.split(/\s+/).map(Number);
  let count = 0;
  for (const record of records) {
    if (count++ < nodes) {
      const [id, x, y] = cellsOf(record, ['an id', 'x', 'y']);
      declareRouter(builder, id, { x: parseNumber(x), y: parseNumber(y) });
    } else {
      const [from, to, weight] = cellsOf(record, ['a node', 'its neighbour', 'a weight']);
      builder.link(declaredRouter(builder, from), declaredRouter(builder, to), {
        weight: amountOf(weight, 'a weight'),
      });
    }
  }
  checkCount('nodes', nodes, Math.min(count, nodes));
  checkCount('links', links, count - nodes);
}
