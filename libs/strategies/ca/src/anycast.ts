import type { Router } from '@icnlab/forwarding';
import { NO_ROUTER } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';

/**
 * The member of a group with the fewest hops on the present routes, or `NO_ROUTER` if none can be reached.
 *
 * Routes are computed only when asked for, so the search widens ring by ring over the intact map, and stops
 * where no route could be shorter than the best so far.
 */
export function nearestOf(
  group: ReadonlySet<RouterId>,
  router: Pick<Router, 'id' | 'network' | 'hopsTo'>,
): RouterId {
  if (group.has(router.id)) return router.id;
  if (group.size === 1) {
    const [only] = group;
    return router.hopsTo(only) < 0 ? NO_ROUTER : only;
  }
  let nearest = NO_ROUTER;
  let leastHops = Infinity;
  const seen = new Set([router.id]);
  let ring = [router.id];
  for (let radius = 1; radius < leastHops && ring.length > 0; radius++) {
    ring = ring.flatMap((inner) =>
      router.network.neighbours(inner).filter((next) => !seen.has(next) && seen.add(next)),
    );
    for (const member of ring) {
      const hops = group.has(member) && radius < leastHops ? router.hopsTo(member) : -1;
      if (hops < 0 || hops >= leastHops) continue;
      nearest = member;
      leastHops = hops;
    }
  }
  return nearest;
}
