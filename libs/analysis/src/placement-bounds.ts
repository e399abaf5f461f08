import type { Network, RouterId } from '@icnlab/topology';
import { HOST_LINKS, ratesByOrigin, routeBetween, sum, type CacheModel } from './model.js';

/** Where a request may be answered: by a store on its route to the origin, or by any store. */
export type Reach = 'on-path' | 'anywhere';

/** Every requested name, most popular first. */
interface Ranking {
  readonly origins: readonly RouterId[];
  /** By origin, its names' share of all requests. */
  readonly originShares: readonly number[];
  readonly names: readonly { readonly share: number; readonly origin: number }[];
}

/** The store space within some distance of one consumer, in objects. */
interface Room {
  readonly total: number;
  /** By origin, the part that its names can use. */
  readonly byOrigin: readonly number[];
}

/** The network as one consumer sees it. */
interface ConsumerView {
  /** By origin, the fewest hops in which its Data can come. */
  readonly originHops: readonly number[];
  /** The space whose Data comes in at most so many hops. */
  roomWithin(hops: number): Room;
}

function rank(model: CacheModel): Ranking {
  const byOrigin = ratesByOrigin(model);
  const total = sum(model.rates);
  const room = sum(model.capacities);
  const names = [...byOrigin.values()].flatMap((rates, origin) =>
    Array.from(rates.subarray(0, room), (rate) => ({ share: rate / total, origin })),
  );
  return {
    origins: [...byOrigin.keys()],
    originShares: [...byOrigin.values()].map((rates) => sum(rates) / total),
    names: names.sort((a, b) => b.share - a.share),
  };
}

function distancesFrom(network: Network, start: RouterId): Map<RouterId, number> {
  const distances = new Map([[start, 0]]);
  for (const [router, distance] of distances) {
    for (const next of network.neighbours(router))
      if (!distances.has(next)) distances.set(next, distance + 1);
  }
  return distances;
}

function viewOf(model: CacheModel, { origins }: Ranking, consumer: RouterId, reach: Reach): ConsumerView {
  const { network, capacities } = model;
  const spaceOf = (routers: Iterable<RouterId>): number => sum(Array.from(routers, (at) => capacities[at]));
  if (reach === 'on-path') {
    const routes = origins.map((origin) => routeBetween(network, consumer, origin));
    return {
      originHops: routes.map((route) => route.length - 1 + HOST_LINKS),
      roomWithin(hops) {
        const near = routes.map((route) => route.slice(0, hops));
        return { total: spaceOf(new Set(near.flat())), byOrigin: near.map(spaceOf) };
      },
    };
  }
  const distances = distancesFrom(network, consumer);
  return {
    originHops: origins.map((origin) => (distances.get(origin) ?? Infinity) + HOST_LINKS),
    roomWithin(hops) {
      const total = spaceOf([...distances].filter(([, distance]) => distance < hops).map(([at]) => at));
      return { total, byOrigin: origins.map(() => total) };
    },
  };
}

/** The greatest share of requests that fits. The limits are nested, so taking names by popularity is optimal. */
function bestShare({ names }: Ranking, room: Room): number {
  const left = [...room.byOrigin];
  let free = Math.min(room.total, sum(left));
  let share = 0;
  for (let index = 0; index < names.length && free > 0; index++) {
    if (left[names[index].origin]-- <= 0) continue;
    share += names[index].share;
    free--;
  }
  return share;
}

function meanOverConsumers(
  model: CacheModel,
  reach: Reach,
  figure: (view: ConsumerView, ranking: Ranking) => number,
): number {
  const ranking = rank(model);
  const { consumers } = model.network;
  return sum(consumers.map((at) => figure(viewOf(model, ranking, at, reach), ranking))) / consumers.length;
}

/** No placement has a greater expected hit ratio: that of the most popular names, once each in all the space in reach. */
export function bestHitRatio(model: CacheModel, reach: Reach = 'anywhere'): number {
  if (reach === 'on-path')
    return meanOverConsumers(model, reach, (view, ranking) => bestShare(ranking, view.roomWithin(Infinity)));
  return sum(model.rates.toSorted().reverse().subarray(0, sum(model.capacities))) / sum(model.rates);
}

/**
 * No placement has fewer expected hops. Mean hops are 1 + Σ P(hops > k) over k from 1, and each term is bounded
 * on its own: at best, the stores within k hops of a consumer hold its most popular names whose origins are farther.
 */
export function leastMeanHops(model: CacheModel, reach: Reach = 'anywhere'): number {
  return meanOverConsumers(model, reach, ({ originHops, roomWithin }, ranking) => {
    let meanHops = 1;
    for (let hops = 1; originHops.some((needed) => needed > hops); hops++) {
      const ifFar = (amount: number, origin: number): number => (originHops[origin] > hops ? amount : 0);
      const { total, byOrigin } = roomWithin(hops);
      meanHops +=
        sum(ranking.originShares.map(ifFar)) - bestShare(ranking, { total, byOrigin: byOrigin.map(ifFar) });
    }
    return meanHops;
  });
}
