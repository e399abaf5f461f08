import type { RouterId } from '../topology.js';
import type { Graph } from './graph.js';

/** Connected pieces, in the order of their first routers. */
export interface Components {
  /** Each piece's routers, ascending. */
  readonly members: readonly (readonly RouterId[])[];
  /** By router, its piece; -1 if it was left out. */
  readonly indexOf: Int32Array;
}

/** Hops from the nearest of `sources` to each router; -1 where there is no path. */
export function hopsFrom(graph: Graph, sources: readonly RouterId[]): Int32Array {
  const hops = new Int32Array(graph.size).fill(-1);
  const queue = [...sources];
  for (const source of sources) hops[source] = 0;
  for (const router of queue) {
    for (let slot = graph.start[router]; slot < graph.start[router + 1]; slot++) {
      const next = graph.neighbour[slot];
      if (hops[next] >= 0) continue;
      hops[next] = hops[router] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** The connected pieces among the routers that `includes` accepts. */
export function componentsOf(graph: Graph, includes: (router: RouterId) => boolean = () => true): Components {
  const indexOf = new Int32Array(graph.size).fill(-1);
  const members: RouterId[][] = [];
  for (let first = 0; first < graph.size; first++) {
    if (indexOf[first] >= 0 || !includes(first)) continue;
    const piece = [first];
    indexOf[first] = members.length;
    for (const router of piece) {
      for (let slot = graph.start[router]; slot < graph.start[router + 1]; slot++) {
        const next = graph.neighbour[slot];
        if (indexOf[next] >= 0 || !includes(next)) continue;
        indexOf[next] = members.length;
        piece.push(next);
      }
    }
    members.push(piece.sort((a, b) => a - b));
  }
  return { members, indexOf };
}

/** The index of the first of the largest values. */
export function indexOfMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** The middle of a longest path, found by two sweeps. In a tree it is exactly the centre. */
export function centreOf(graph: Graph): RouterId {
  const fromOneEnd = hopsFrom(graph, [indexOfMax(hopsFrom(graph, [0]))]);
  const fromOtherEnd = hopsFrom(graph, [indexOfMax(fromOneEnd)]);
  return indexOfMax(fromOneEnd.map((hops, router) => -Math.max(hops, fromOtherEnd[router])));
}
