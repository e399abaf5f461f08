import { Random } from '@icnlab/random';
import fc from 'fast-check';
import {
  buildNetwork,
  generators,
  readTopology,
  topologyOf,
  type NetworkOptions,
  type ReadOptions,
  type Topology,
} from '../index.js';

/** A topology from text such as `a-b b-c`. */
export const sketch = (text: string) =>
  topologyOf(text.split(' ').map((pair) => pair.split('-') as [string, string]));

export const networkOf = (topology: string | Topology, options: Partial<NetworkOptions> = {}) =>
  buildNetwork(typeof topology === 'string' ? sketch(topology) : topology, {
    random: Random.stream(1),
    ...options,
  });

export const generate = (id: string, params = {}, seed = 1) =>
  generators.find((generator) => generator.id === id)!.generate(params, Random.stream(seed));

export const read = (text: string, file = 'map.txt', format?: string) => readWith(text, { file, format });

export const readWith = (text: string, options: Partial<ReadOptions> = {}) =>
  readTopology(new TextEncoder().encode(text), { file: 'map.txt', ...options });

/** A topology's links as text such as `a-b b-c`. */
export const endsOf = (topology: Topology) =>
  linksOf(topology)
    .map(({ ends }) => ends)
    .join(' ');

/** A topology's links with ids in place of indexes. */
export const linksOf = ({ routers, links }: Topology) =>
  links.map(({ a, b, ...rest }) => ({ ends: `${routers[a].id}-${routers[b].id}`, ...rest }));

/** Connected graphs of 1 to 14 routers: a random tree and some more links, with weights from 0 to 3. */
export const connectedGraphs: fc.Arbitrary<Topology> = fc
  .tuple(
    fc.array(fc.nat(), { maxLength: 13, size: 'max' }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 16, size: 'max' }),
    fc.nat(),
  )
  .map(([parents, extra, seed]) => {
    const size = parents.length + 1;
    const pairs = [[0, 0], ...parents.map((parent, i) => [parent % (i + 1), i + 1]), ...extra];
    const topology = topologyOf(pairs.map(([a, b]) => [`r${a % size}`, `r${b % size}`]));
    const random = Random.stream(seed);
    return { ...topology, links: topology.links.map((link) => ({ ...link, weight: random.int(4) })) };
  });

/** All-pairs distances by Floyd and Warshall, as an independent check. */
export function distances(size: number, links: readonly (readonly number[])[]) {
  const table = Array.from({ length: size }, (_, a) =>
    Array.from({ length: size }, (_, b): number => (a === b ? 0 : Infinity)),
  );
  for (const [a, b, cost = 1] of links) table[a][b] = table[b][a] = cost;
  for (let via = 0; via < size; via++) {
    for (const row of table)
      for (let b = 0; b < size; b++) row[b] = Math.min(row[b], row[via] + table[via][b]);
  }
  return table;
}
