import type { RouterId } from '@icnlab/topology';
import { presence, presenceSlope, type CacheEstimate, type ChePolicy } from './che.js';
import { ratesByOrigin, routeBetween, sum, type CacheModel } from './model.js';

/** What Che's approximation says of a network under LCE in its steady state. */
export interface NetworkEstimate {
  readonly hitRatio: number;
  /** The user's and the origin's links included. */
  readonly meanHops: number;
  readonly byRouter: readonly CacheEstimate[];
}

/** Names whose rates are within this factor are modelled as one group, at an error of the order of its square. */
const GROUP_SPREAD = 1.04;
const TOLERANCE = 1e-5;
const MAX_ROUNDS = 2000;

/** A router on the routes to one origin, and the steps whose misses it receives. */
interface Step {
  readonly router: RouterId;
  readonly hasUsers: boolean;
  readonly below: Step[];
  /** For the group in hand, the rate at which each of its names misses here. */
  missRate: number;
}

interface OriginTree {
  /** Each after all that lie below it. */
  readonly steps: readonly Step[];
  readonly groups: readonly { readonly names: number; readonly rate: number }[];
}

/** What one store sees, summed over all names. */
interface Load {
  names: number;
  requests: number;
  misses: number;
  stored: number;
  slope: number;
}

function groupsOf(descending: Float64Array): OriginTree['groups'] {
  const groups = [];
  for (let start = 0, end = 0; start < descending.length; start = end) {
    while (end < descending.length && descending[end] * GROUP_SPREAD >= descending[start]) end++;
    groups.push({ names: end - start, rate: sum(descending.subarray(start, end)) / (end - start) });
  }
  return groups;
}

function stepsToward({ network }: CacheModel, origin: RouterId): Step[] {
  const { face, hops } = network.routes.toward(origin);
  const consumers = new Set(network.consumers);
  const routers = new Set(network.consumers.flatMap((consumer) => routeBetween(network, consumer, origin)));
  const steps = new Map<RouterId, Step>();
  for (const router of [...routers].sort((a, b) => hops[a] - hops[b])) {
    const step = { router, hasUsers: consumers.has(router), below: [], missRate: 0 };
    steps.set(router, step);
    steps.get(network.neighbours(router)[face[router]])?.below.push(step);
  }
  return [...steps.values()].reverse();
}

/**
 * A miss from below is no fresh sample: the store below took its copy when this one did, and has only now lost
 * it. This is the part of this store's time in which earlier misses from there can have left a copy here.
 */
function ownWindowSeconds(policy: ChePolicy, seconds: number, belowSeconds: number): number {
  return policy === 'random' ? seconds ** 2 / (seconds + belowSeconds) : Math.max(0, seconds - belowSeconds);
}

function missRateAt(step: Step, userRate: number, total: number, times: number[], policy: ChePolicy): number {
  const seconds = times[step.router];
  if (seconds === 0) return total;
  if (seconds === Infinity) return 0;
  let misses = userRate * (1 - presence(policy, total * seconds));
  for (const { missRate, router } of step.below) {
    if (missRate === 0) continue;
    const earlier =
      (total - missRate) * seconds + missRate * ownWindowSeconds(policy, seconds, times[router]);
    misses += missRate * (1 - presence(policy, earlier));
  }
  return misses;
}

/** Sends every name's requests up its tree, through stores with the given characteristic times. */
function loadsUnder(trees: readonly OriginTree[], times: number[], policy: ChePolicy): Load[] {
  const loads = times.map(() => ({ names: 0, requests: 0, misses: 0, stored: 0, slope: 0 }));
  for (const { steps, groups } of trees) {
    for (const { names, rate } of groups) {
      for (const step of steps) {
        const userRate = step.hasUsers ? rate : 0;
        let total = userRate;
        for (const { missRate } of step.below) total += missRate;
        step.missRate = missRateAt(step, userRate, total, times, policy);
        if (total === 0) continue;
        const seconds = times[step.router];
        const load = loads[step.router];
        load.names += names;
        load.requests += names * total;
        load.misses += names * step.missRate;
        // Where a hit does not prolong a copy's stay, Little's law gives the occupancy.
        load.stored +=
          names * (policy === 'lru' ? presence(policy, total * seconds) : step.missRate * seconds);
        load.slope += names * presenceSlope(policy, total * seconds);
      }
    }
  }
  return loads;
}

/** A damped Newton step toward the time at which the store is just full. */
function nextSeconds(seconds: number, capacity: number, load: Load, damping: number): number {
  if (capacity === 0) return 0;
  if (load.names <= capacity) return Infinity;
  if (seconds === 0 || seconds === Infinity) return capacity / load.requests;
  const step = (capacity - load.stored) / Math.max(load.slope, Number.MIN_VALUE);
  return seconds * Math.exp(damping * Math.max(-1, Math.min(1, step)));
}

/**
 * Che's approximation for a network in which every router stores all Data that passes (LCE). Each store is
 * offered the misses of those below it. Undefined in the rare case that the stores' times do not settle.
 */
export function cheNetwork(model: CacheModel, policy: ChePolicy = 'lru'): NetworkEstimate | undefined {
  const { network, capacities, rates } = model;
  const trees = [...ratesByOrigin(model)].map(([origin, descending]) => ({
    steps: stepsToward(model, origin),
    groups: groupsOf(descending),
  }));
  const totalRate = sum(rates) * network.consumers.length;
  let times = capacities.map(() => 0);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const loads = loadsUnder(trees, times, policy);
    const damping = 1 / (1 + round / 20);
    const next = times.map((seconds, router) =>
      nextSeconds(seconds, capacities[router], loads[router], damping),
    );
    const settled = loads.every(
      ({ stored }, router) =>
        next[router] === times[router] || Math.abs(stored / capacities[router] - 1) < TOLERANCE,
    );
    if (settled) {
      return {
        hitRatio: Math.min(1, sum(loads.map(({ requests, misses }) => requests - misses)) / totalRate),
        // Beyond the user's link, each miss costs one more hop.
        meanHops: 1 + sum(loads.map(({ misses }) => misses)) / totalRate,
        byRouter: loads.map(({ requests, misses }, router) => ({
          hitRatio: requests > 0 ? 1 - misses / requests : null,
          characteristicSeconds: times[router],
        })),
      };
    }
    times = next;
  }
  return undefined;
}
