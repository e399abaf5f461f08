import fc from 'fast-check';
import { expect, it } from 'vitest';
import { connectedGraphs, distances, generate, networkOf } from '../test-fixture/networks.js';

it('is the inner routers of a tree, and the hub of a wheel', () => {
  expect(networkOf(generate('tree', { depth: 2 })).dominatingSet()).toEqual([0, 1, 2]);
  expect(networkOf('a-b b-c c-d d-a h-a h-b h-c h-d').dominatingSet()).toEqual([4]);
});

it('is connected and touches every router', () => {
  const check = fc.property(connectedGraphs, (topology) => {
    const network = networkOf(topology);
    const set = network.dominatingSet();
    for (const router of network.ids.keys()) {
      expect([router, ...network.neighbours(router)].some((near) => set.includes(near))).toBe(true);
    }
    const inside = network.links
      .map(({ a, b }) => [a, b])
      .filter((ends) => ends.every((end) => set.includes(end)));
    const hops = distances(network.size, inside)[set[0]];
    expect(set.map((router) => hops[router])).not.toContain(Infinity);
  });
  fc.assert(check, { seed: 1 });
});
