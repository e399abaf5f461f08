import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Network } from '../index.js';
import { connectedGraphs, distances, generate, networkOf } from '../test-fixture/networks.js';

/** Betweenness straight from its definition, with a leaf for each host. */
function byDefinition(network: Network, router: number, egoOnly: boolean) {
  const hosts = [...network.consumers, ...network.origins].map((at, host) => [at, network.size + host]);
  const all = [...network.links.map(({ a, b }) => [a, b]), ...hosts];
  const ego = new Set(all.filter((link) => link.includes(router)).flat());
  const links = all.filter((link) => !egoOnly || link.every((end) => ego.has(end)));
  const hops = distances(network.size + hosts.length, links);
  const paths = (from: number, to: number): number =>
    from === to
      ? 1
      : links
          .flatMap(([a, b]) => (a === from ? [b] : b === from ? [a] : []))
          .reduce((sum, next) => sum + (hops[next][to] < hops[from][to] ? paths(next, to) : 0), 0);
  let sum = 0;
  for (let a = 0; a < hops.length; a++) {
    for (let b = 0; b < a; b++) {
      if (
        a === router ||
        b === router ||
        hops[a][b] === Infinity ||
        hops[a][router] + hops[router][b] > hops[a][b]
      )
        continue;
      sum += (paths(a, router) * paths(router, b)) / paths(a, b);
    }
  }
  return sum;
}

it('agrees with the definition, for the whole graph and for ego networks', () => {
  const check = fc.property(connectedGraphs, (topology) => {
    const network = networkOf(topology);
    for (const router of network.ids.keys()) {
      expect(network.betweenness()[router]).toBeCloseTo(byDefinition(network, router, false), 8);
      expect(network.egoBetweenness()[router]).toBeCloseTo(byDefinition(network, router, true), 8);
    }
  });
  fc.assert(check, { seed: 1, numRuns: 60 });
});

it('gives identical values to routers that mirror each other', () => {
  const scores = networkOf(generate('grid', { rows: 9, columns: 9 }), {
    origins: ['r40'],
    consumers: 'all',
  }).betweenness();
  expect(scores).toEqual(scores.toReversed());
  // The square's eight symmetries sort 81 routers into 15 classes.
  expect(new Set(scores).size).toBe(15);
});
