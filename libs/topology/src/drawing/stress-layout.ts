import { Random } from '@icnlab/random';
import type { Graph } from '../graph/graph.js';
import { hopsFrom } from '../graph/search.js';
import type { Point } from './point.js';

const ROUNDS = 30;
const FINAL_STEP = 0.05;

/** Pairs of routers adjusted in a round: all of them up to 1,000 routers, and a sample beyond. */
const PAIR_BUDGET = 500_000;
const LEAST_PIVOTS = 12;

/**
 * Places routers so that distances on the page follow distances in hops, by stochastic gradient descent on
 * the stress (Zheng, Pawar and Goodman, IEEE TVCG 25(9), 2019). The random stream is fixed.
 */
export function stressLayout(graph: Graph): Point[] {
  const random = Random.stream(0, 'layout');
  const { size } = graph;
  const isExact = (size * (size - 1)) / 2 <= PAIR_BUDGET;
  const order = random.shuffle(graph.routers());
  const pivots = isExact ? order : order.slice(0, Math.max(LEAST_PIVOTS, PAIR_BUDGET / size));
  const hops = pivots.map((pivot) => hopsFrom(graph, [pivot]));
  const span = hops[0].reduce((most, count) => Math.max(most, count), 1);
  const x = Float64Array.from(order, () => span * random.next());
  const y = Float64Array.from(order, () => span * random.next());

  /** Moves `b`, and `a` too if `shareOfA` is above 0, toward being `distance` apart. */
  const adjust = (a: number, b: number, distance: number, step: number, shareOfA: number): void => {
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    const excess = (Math.min(1, step / (distance * distance)) * (length - distance)) / length;
    x[a] += shareOfA * excess * dx;
    y[a] += shareOfA * excess * dy;
    x[b] -= (1 - shareOfA) * excess * dx;
    y[b] -= (1 - shareOfA) * excess * dy;
  };

  for (let round = 0; round < ROUNDS; round++) {
    const step = span ** 2 * (FINAL_STEP / span ** 2) ** (round / (ROUNDS - 1));
    for (const row of random.shuffle([...pivots.keys()])) {
      const distances = hops[row];
      for (const router of order) {
        if (distances[router] > 0) adjust(pivots[row], router, distances[router], step, isExact ? 0.5 : 0);
      }
    }
    if (isExact) continue;
    for (const router of order) {
      for (let slot = graph.start[router]; slot < graph.start[router + 1]; slot++) {
        adjust(router, graph.neighbour[slot], 1, Math.min(step, 0.3), 0.5);
      }
    }
  }
  return lyingFlat(Array.from(x, (value, router) => ({ x: value, y: y[router] })));
}

/** Turns the points so that they spread most from left to right. */
function lyingFlat(points: readonly Point[]): Point[] {
  const mean = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [centreX, centreY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const covariance = mean(({ x, y }) => (x - centreX) * (y - centreY));
  const angle =
    Math.atan2(
      2 * covariance,
      mean(({ x, y }) => (x - centreX) ** 2 - (y - centreY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}
