import { Graph } from '../graph/graph.js';
import { hopsFrom } from '../graph/search.js';
import type { Network } from '../network/network.js';
import type { RouterId, TopologyRouter } from '../topology.js';
import type { Point } from './point.js';
import { stressLayout } from './stress-layout.js';

/** A tree with more leaves than this is drawn in rings rather than rows. */
const MAX_LEAVES_IN_A_ROW = 32;

/** How far apart routers at one place are drawn, as a share of the drawing. */
const SPREAD = 0.012;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * By router, a position in the unit square, centred and in true proportion. It follows the topology's
 * coordinates where most routers have their own; otherwise a tree hangs from its first origin, and any other
 * graph is laid out by hop distance. The same network always gets the same layout.
 */
export function layoutNetwork(network: Network): Point[] {
  const graph = new Graph(network.size, network.links);
  const given = givenPositions(network.topology.routers);
  if (given) return fitted(spreadOut(withGapsFilled(given, graph)));
  return fitted(
    network.links.length < network.size ? treeLayout(graph, network.origins[0]) : stressLayout(graph),
  );
}

function givenPositions(routers: readonly TopologyRouter[]): (Point | undefined)[] | undefined {
  const latitudes = routers.flatMap(({ latitude }) => latitude ?? []);
  const meanLatitude = latitudes.reduce((sum, latitude) => sum + latitude, 0) / latitudes.length;
  const narrowing = Math.cos((meanLatitude * Math.PI) / 180);
  const onMap = routers.map(({ latitude, longitude }) =>
    latitude === undefined || longitude === undefined
      ? undefined
      : { x: longitude * narrowing, y: -latitude },
  );
  const onPage = routers.map(({ x, y }) => (x === undefined || y === undefined ? undefined : { x, y }));
  return [onMap, onPage].find((points) => {
    const places = new Set(points.flatMap((point) => (point ? `${point.x} ${point.y}` : [])));
    return places.size > 1 && 2 * places.size >= routers.length;
  });
}

/** Puts each router that has no position amid its neighbours, working outwards from those that have one. */
function withGapsFilled(given: readonly (Point | undefined)[], graph: Graph): Point[] {
  const points = [...given];
  const hops = hopsFrom(
    graph,
    graph.routers().filter((router) => given[router]),
  );
  for (const router of graph.routers().sort((a, b) => hops[a] - hops[b])) {
    if (points[router]) continue;
    const placed = Array.from(graph.neighbours(router)).flatMap((next) => points[next] ?? []);
    const mean = (axis: keyof Point): number =>
      placed.reduce((sum, point) => sum + point[axis] / placed.length, 0);
    points[router] = { x: mean('x'), y: mean('y') };
  }
  return points.filter((point) => point !== undefined);
}

/** Winds routers that share a place into a small spiral around it. */
function spreadOut(points: readonly Point[]): Point[] {
  const counts = new Map<string, number>();
  return fitted(points).map(({ x, y }) => {
    const place = `${x.toFixed(3)} ${y.toFixed(3)}`;
    const earlier = counts.get(place) ?? 0;
    counts.set(place, earlier + 1);
    const radius = SPREAD * Math.sqrt((2 * earlier) / Math.max(1, points.length / 200));
    return {
      x: x + radius * Math.cos(earlier * GOLDEN_ANGLE),
      y: y + radius * Math.sin(earlier * GOLDEN_ANGLE),
    };
  });
}

/** Gives each subtree a share of the width, or of the circle, in proportion to its leaves. */
function treeLayout(graph: Graph, root: RouterId): Point[] {
  const depth = hopsFrom(graph, [root]);
  const downwards = graph.routers().sort((a, b) => depth[a] - depth[b]);
  const childrenOf = (router: RouterId): Int32Array =>
    graph.neighbours(router).filter((next) => depth[next] > depth[router]);
  const leaves = new Int32Array(graph.size);
  for (const router of downwards.toReversed()) {
    leaves[router] = childrenOf(router).reduce((sum, child) => sum + leaves[child], 0) || 1;
  }
  const leavesBefore = new Int32Array(graph.size);
  for (const router of downwards) {
    let before = leavesBefore[router];
    for (const child of childrenOf(router)) {
      leavesBefore[child] = before;
      before += leaves[child];
    }
  }
  const height = Math.max(1, depth[downwards[graph.size - 1]]);
  return graph.routers().map((router) => {
    const across = (leavesBefore[router] + leaves[router] / 2) / leaves[root];
    const down = depth[router] / height;
    if (leaves[root] === 1) return { x: down, y: 0 };
    if (leaves[root] <= MAX_LEAVES_IN_A_ROW) return { x: across, y: 0.55 * down };
    return { x: down * Math.sin(2 * Math.PI * across), y: -down * Math.cos(2 * Math.PI * across) };
  });
}

/** The least and greatest value on an axis. */
export function extentOf(points: readonly Point[], axis: keyof Point): { least: number; most: number } {
  return {
    least: points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    most: points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  };
}

function fitted(points: readonly Point[]): Point[] {
  const [across, down] = [extentOf(points, 'x'), extentOf(points, 'y')];
  const halfSpan = Math.max(across.most / 2 - across.least / 2, down.most / 2 - down.least / 2) || 1;
  const fit = (value: number, { least, most }: typeof across): number =>
    Math.min(1, Math.max(0, 0.5 + (value - (least / 2 + most / 2)) / halfSpan / 2));
  return points.map(({ x, y }) => ({ x: fit(x, across), y: fit(y, down) }));
}
