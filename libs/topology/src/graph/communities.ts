import type { Graph } from './graph.js';

/** A graph whose nodes are groups of routers: by group, the number of link ends that lead to each group. */
type Groups = readonly ReadonlyMap<number, number>[];

/**
 * By router, its community by the Louvain method (Blondel et al., 2008), numbered from 0 in router order.
 * Nodes are visited in order and gains are whole numbers, so the result is the same everywhere.
 * Graphology's Louvain finds other communities in most networks, which would change results.
 */
export function communities(graph: Graph): Int32Array {
  let membership: Int32Array = Int32Array.from(graph.routers());
  let groups: Groups = graph
    .routers()
    .map((router) => new Map(Array.from(graph.neighbours(router), (next) => [next, 1])));
  for (;;) {
    const joined = moveWhileModularityGrows(groups, graph.neighbour.length);
    const count = new Set(joined).size;
    if (count === groups.length) return membership;
    membership = membership.map((group) => joined[group]);
    const merged = Array.from({ length: count }, () => new Map<number, number>());
    groups.forEach((ends, group) => addEnds(merged[joined[group]], ends, joined));
    groups = merged;
  }
}

function addEnds(sums: Map<number, number>, ends: ReadonlyMap<number, number>, joined: number[]): void {
  for (const [other, count] of ends) sums.set(joined[other], (sums.get(joined[other]) ?? 0) + count);
}

function moveWhileModularityGrows(groups: Groups, allEnds: number): number[] {
  const degree = groups.map((ends) => [...ends.values()].reduce((sum, count) => sum + count, 0));
  const volume = [...degree];
  const joined = [...groups.keys()];
  for (let moved = true; moved;) {
    moved = false;
    for (const [group, ends] of groups.entries()) {
      const home = joined[group];
      const toward = new Map([[home, -(ends.get(group) ?? 0)]]);
      addEnds(toward, ends, joined);
      volume[home] -= degree[group];
      let bestGain = -Infinity;
      for (const [community, count] of toward) {
        const gain = count * allEnds - volume[community] * degree[group];
        if (gain <= bestGain) continue;
        bestGain = gain;
        joined[group] = community;
      }
      volume[joined[group]] += degree[group];
      moved ||= joined[group] !== home;
    }
  }
  const numbers = new Map([...new Set(joined)].map((community, index) => [community, index]));
  return joined.map((community) => numbers.get(community) ?? 0);
}
