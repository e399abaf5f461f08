import { counted, InputError } from '@icnlab/input';
import type { Random } from '@icnlab/random';
import { z } from 'zod';
import { Graph } from '../graph/graph.js';
import { componentsOf } from '../graph/search.js';
import type { TopologyBuilder } from '../topology-builder.js';
import type { RouterId, Topology } from '../topology.js';
import { checkSize, countSchema, defineGenerator, numberedRouters } from './generator.js';

/** The most pairs of routers that are considered for a link. */
const MAX_TRIALS = 1e8;

/** How many routers on each side are compared when two pieces are joined. */
const JOIN_CANDIDATES = 200;

/** Pairs drawn to estimate the number of links before making them. */
const ESTIMATE_PAIRS = 10_000;

type Distance = (a: RouterId, b: RouterId) => number;

/** Waxman's random graph (IEEE JSAC 6(9), 1988). */
export const waxman = defineGenerator({
  id: 'waxman',
  title: 'Random points in a square, linked with probability beta × exp(−distance / (alpha × diagonal))',
  params: z.strictObject({
    routers: countSchema(1, 50, 'Number of routers'),
    alpha: z.number().positive().default(0.15).describe('Reach of links, as a share of the diagonal'),
    beta: z.number().positive().max(1).default(0.4).describe('Probability of a link at distance 0'),
  }),
  generate: ({ routers, alpha, beta }, random) =>
    scatter('waxman', routers, (distance) => beta * Math.exp(-distance / (alpha * Math.SQRT2)), random),
});

/** GT-ITM's Locality model (Zegura, Calvert and Bhattacharjee, INFOCOM 1996). */
export const locality = defineGenerator({
  id: 'locality',
  title: 'Random points in a square, linked with one probability when near and a lower one when far',
  params: z.strictObject({
    routers: countSchema(1, 30, 'Number of routers'),
    meanDegree: z
      .number()
      .positive()
      .default(3)
      .describe('Links expected at a router; sets the probabilities'),
    radius: z
      .number()
      .positive()
      .max(1)
      .default(0.35)
      .describe('Routers closer than this share of a side are near'),
    farRatio: z
      .number()
      .min(0)
      .max(1)
      .default(0.1)
      .describe('Probability of a far link over that of a near one'),
  }),
  generate({ routers, meanDegree, radius, farRatio }, random) {
    // The probability that two uniform points of the unit square lie within the radius.
    const nearShare = Math.PI * radius ** 2 - (8 / 3) * radius ** 3 + radius ** 4 / 2;
    const mostDegree = (routers - 1) * (nearShare + farRatio * (1 - nearShare));
    const near = Math.min(1, meanDegree / mostDegree);
    const topology = scatter(
      'locality',
      routers,
      (distance) => (distance < radius ? near : near * farRatio),
      random,
    );
    if (meanDegree <= mostDegree) return topology;
    const note = `a mean degree of ${meanDegree} is out of reach even with every near pair linked`;
    return { ...topology, notes: [note, ...topology.notes] };
  },
});

/** Scatters routers over the unit square, and links each pair with a probability that falls with distance. */
function scatter(
  id: string,
  routers: number,
  probability: (distance: number) => number,
  random: Random,
): Topology {
  const points = Array.from({ length: routers }, () => ({ x: random.next(), y: random.next() }));
  const distance: Distance = (a, b) =>
    Math.sqrt((points[a].x - points[b].x) ** 2 + (points[a].y - points[b].y) ** 2);
  const pairs = (routers * (routers - 1)) / 2;
  const highest = probability(0);
  checkSize(pairs * meanProbability(probability, random.fork('estimate')), 'link');
  if (pairs * highest > MAX_TRIALS) {
    throw new InputError(
      'too many pairs of routers to try; lower the number of routers or the link probability',
      {
        key: 'topology',
      },
    );
  }

  // Jumping between the pairs that would be linked at distance 0 avoids visiting all the others.
  const builder = numberedRouters(routers, (router) => points[router]);
  const gap = (): number => 1 + Math.floor(random.exponential(-1 / Math.log1p(-highest)));
  for (let a = 0; a < routers; a++) {
    for (let b = a + gap(); b < routers; b += gap()) {
      if (random.chance(probability(distance(a, b)) / highest)) builder.link(a, b);
    }
  }
  joinPieces(builder, new Graph(routers, builder.build(id).links), distance);
  return builder.build(id);
}

function meanProbability(probability: (distance: number) => number, random: Random): number {
  let sum = 0;
  for (let pair = 0; pair < ESTIMATE_PAIRS; pair++) {
    sum += probability(Math.hypot(random.next() - random.next(), random.next() - random.next()));
  }
  return sum / ESTIMATE_PAIRS;
}

/** Joins each piece, largest first, to those before it by one short link. */
function joinPieces(builder: TopologyBuilder, graph: Graph, distance: Distance): void {
  const [largest, ...others] = componentsOf(graph).members.toSorted((a, b) => b.length - a.length);
  const joined = [...largest];
  for (const piece of others) {
    const candidates = joined.slice(-JOIN_CANDIDATES);
    let best = { a: piece[0], b: joined[0], length: Infinity };
    for (const a of piece.slice(0, JOIN_CANDIDATES)) {
      for (const b of candidates) if (distance(a, b) < best.length) best = { a, b, length: distance(a, b) };
    }
    builder.link(best.a, best.b);
    for (const router of piece) joined.push(router);
  }
  if (others.length > 0) builder.note(`added ${counted(others.length, 'link')} to connect the graph`);
}
