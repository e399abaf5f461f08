import type { RouterId } from '../topology.js';
import type { Graph } from './graph.js';

/**
 * By router, the largest k whose k-core holds it. Peels routers off by degree, in linear time. Graphology gives
 * the same numbers, but takes twenty times as long and would slow the start of every run that needs them.
 */
export function coreNumbers(graph: Graph): Int32Array {
  const degree = Int32Array.from(graph.routers(), (router) => graph.degree(router));
  const buckets: (RouterId[] | undefined)[] = [];
  degree.forEach((value, router) => (buckets[value] ??= []).push(router));
  for (let k = 0; k < buckets.length; k++) {
    for (const router of buckets[k] ?? []) {
      // A router stays listed in the buckets that it has fallen out of.
      if (degree[router] !== k) continue;
      for (const next of graph.neighbours(router)) {
        if (degree[next] > k) (buckets[--degree[next]] ??= []).push(next);
      }
    }
  }
  return degree;
}
