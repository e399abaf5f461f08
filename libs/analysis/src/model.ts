import type { Network, RouterId } from '@icnlab/topology';

/** A network of stores under independent requests, with the same demand at every consumer. */
export interface CacheModel {
  readonly network: Network;
  /** By router, how many objects its store holds. */
  readonly capacities: readonly number[];
  /** By name, its requests a second at each consumer. */
  readonly rates: Float64Array;
  /** The router behind which a name's origin lies; by default, the network's first origin. */
  readonly originOf?: (name: number) => RouterId;
}

/** The links of the user and of the origin, which count as hops. */
export const HOST_LINKS = 2;

/** The sum of some numbers. */
export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** By rank from 1, rates in proportion to (rank + plateau)^−alpha that add up to `ratePerSecond`. */
export function zipfRates(contents: number, alpha: number, ratePerSecond = 1, plateau = 0): Float64Array {
  const weights = new Float64Array(contents).map((_, index) => (1 + index / (1 + plateau)) ** -alpha);
  const scale = ratePerSecond / sum(weights);
  return weights.map((weight) => weight * scale);
}

/** The rates of the names that are requested at all, greatest first, for each origin's router. */
export function ratesByOrigin({ network, rates, originOf }: CacheModel): Map<RouterId, Float64Array> {
  const lists = new Map<RouterId, number[]>();
  rates.forEach((rate, name) => {
    if (rate === 0) return;
    const origin = originOf?.(name) ?? network.origins[0];
    const list = lists.get(origin);
    if (list === undefined) lists.set(origin, [rate]);
    else list.push(rate);
  });
  return new Map([...lists].map(([origin, list]) => [origin, Float64Array.from(list).sort().reverse()]));
}

/** The routers from one to another along the network's route, both included. */
export function routeBetween(network: Network, from: RouterId, to: RouterId): RouterId[] {
  const { face } = network.routes.toward(to);
  const route = [from];
  for (let at = from; at !== to; route.push(at)) at = network.neighbours(at)[face[at]];
  return route;
}
