import { InputError } from '@icnlab/input';
import type { LinkEnds } from '../topology.js';
import { Graph } from './graph.js';

/** Values closer than this, relatively, differ only by the order in which their terms were added. */
const TIE_TOLERANCE = 1e-11;

/**
 * Betweenness by hops in a connected graph: over unordered pairs of other nodes, the summed share of their
 * shortest paths that cross the router. `hosts` gives the leaf nodes attached to each router.
 * Graphology's takes over ten times as long, and its rounding separates routers that should tie.
 */
export function betweenness(graph: Graph, hosts: Int32Array): Float64Array {
  const total = hosts.reduce((sum, count) => sum + count, graph.size);
  // A tree that hangs off a router is folded into that router's mass, and its pairs are counted exactly.
  const mass = Float64Array.from(hosts, (count) => count + 1);
  const scores = Float64Array.from(hosts, (count) => (count * (count - 1)) / 2);
  const degree = graph.routers().map((router) => graph.degree(router));
  const leaves = graph.routers().filter((router) => degree[router] === 1);
  for (const leaf of leaves) {
    const parent = graph.neighbours(leaf).find((next) => degree[next] > 0);
    if (parent === undefined) continue;
    degree[leaf] = 0;
    scores[parent] += (mass[parent] - 1) * mass[leaf];
    mass[parent] += mass[leaf];
    if (--degree[parent] === 1) leaves.push(parent);
  }
  mass.forEach((own, router) => (scores[router] += (own - 1) * (total - own)));

  const meshed = graph.routers().filter((router) => degree[router] > 0);
  const indexInMesh = new Map(meshed.map((router, index) => [router, index]));
  const links: LinkEnds[] = [];
  meshed.forEach((router, a) => {
    for (const next of graph.neighbours(router)) {
      const b = indexInMesh.get(next) ?? -1;
      if (b > a) links.push({ a, b });
    }
  });
  const masses = Float64Array.from(meshed, (router) => mass[router]);
  brandes(new Graph(meshed.length, links), masses).forEach((score, i) => (scores[meshed[i]] += score));
  return levelTies(scores);
}

/** Brandes's algorithm, where a router stands for `mass` end points. */
function brandes({ size, start, neighbour }: Graph, mass: Float64Array): Float64Array {
  const scores = new Float64Array(size);
  const order = new Int32Array(size);
  const hops = new Int32Array(size);
  const paths = new Float64Array(size);
  const loadPerPath = new Float64Array(size);
  // The links of the shortest paths, grouped by the position in `order` of their near end.
  const onward = new Int32Array(neighbour.length);
  const onwardStart = new Int32Array(size + 1);
  for (let source = 0; source < size; source++) {
    hops.fill(-1);
    hops[source] = 0;
    paths[source] = 1;
    order[0] = source;
    let reached = 1;
    let used = 0;
    for (let i = 0; i < reached; i++) {
      const router = order[i];
      const further = hops[router] + 1;
      for (let slot = start[router], end = start[router + 1]; slot < end; slot++) {
        const next = neighbour[slot];
        if (hops[next] < 0) {
          hops[next] = further;
          paths[next] = 0;
          order[reached++] = next;
        }
        if (hops[next] !== further) continue;
        paths[next] += paths[router];
        onward[used++] = next;
      }
      onwardStart[i + 1] = used;
    }
    for (let i = reached - 1; i > 0; i--) {
      const router = order[i];
      let load = 0;
      for (let slot = onwardStart[i]; slot < onwardStart[i + 1]; slot++) load += loadPerPath[onward[slot]];
      load *= paths[router];
      scores[router] += (mass[source] * load) / 2;
      loadPerPath[router] = (mass[router] + load) / paths[router];
    }
  }
  if (!scores.every(Number.isFinite)) {
    throw new InputError('the topology has too many equally short paths to compute betweenness');
  }
  return scores;
}

/** Each router's betweenness in the graph of itself, its neighbours and its hosts (Everett and Borgatti). */
export function egoBetweenness(graph: Graph, hosts: Int32Array): Float64Array {
  const scores = new Float64Array(graph.size);
  const egoOf = new Int32Array(graph.size).fill(-1);
  const shared = new Int32Array(graph.size);
  for (let ego = 0; ego < graph.size; ego++) {
    const alters = graph.neighbours(ego);
    for (const alter of alters) egoOf[alter] = ego;
    const among = new Map<number, Int32Array>();
    for (const alter of alters) {
      const common =
        graph.degree(alter) <= alters.length
          ? graph.neighbours(alter).filter((next) => egoOf[next] === ego)
          : alters.filter((next) => graph.faceTo(alter, next) >= 0);
      among.set(alter, common);
    }
    // Every pair scores 1, less the share of its shortest paths that avoid the ego.
    const count = alters.length + hosts[ego];
    let score = (count * (count - 1)) / 2;
    for (const [alter, adjacent] of among) {
      const twoAway: number[] = [];
      for (const middle of adjacent) {
        for (const far of among.get(middle) ?? []) if (far > alter && shared[far]++ === 0) twoAway.push(far);
      }
      for (const near of adjacent) {
        if (near > alter) score--;
        shared[near] = 0;
      }
      for (const far of twoAway) {
        score -= shared[far] / (shared[far] + 1);
        shared[far] = 0;
      }
    }
    scores[ego] = score;
  }
  return levelTies(scores);
}

/** Makes values that differ only by rounding identical, so that a strategy's tie rule decides between them. */
function levelTies(scores: Float64Array): Float64Array {
  let level = -Infinity;
  for (const router of [...scores.keys()].sort((a, b) => scores[a] - scores[b])) {
    if (scores[router] - level > TIE_TOLERANCE * scores[router]) level = scores[router];
    scores[router] = level;
  }
  return scores;
}
