import type { RouterId } from '../topology.js';
import type { Graph } from './graph.js';
import { MinHeap } from './min-heap.js';
import { indexOfMax } from './search.js';

/**
 * A small connected set that every other router is adjacent to, ascending. It grows from the router of
 * highest degree, always by the adjacent router that covers the most routers not yet covered.
 */
export function dominatingSet(graph: Graph): RouterId[] {
  const gain = graph.routers().map((router) => graph.degree(router));
  const covered = new Uint8Array(graph.size);
  const candidates = new MinHeap();
  const cover = (router: RouterId): void => {
    covered[router] = 1;
    for (const next of graph.neighbours(router)) gain[next]--;
    candidates.push(router, -gain[router], router);
  };

  const chosen: RouterId[] = [];
  cover(indexOfMax(gain));
  while (candidates.size > 0) {
    const promised = -candidates.leastKey();
    const router = candidates.pop();
    if (gain[router] < promised) {
      candidates.push(router, -gain[router], router);
    } else if (gain[router] > 0 || chosen.length === 0) {
      chosen.push(router);
      for (const next of graph.neighbours(router)) if (!covered[next]) cover(next);
    }
  }
  return chosen.sort((a, b) => a - b);
}
