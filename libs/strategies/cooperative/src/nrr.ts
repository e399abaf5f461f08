import { defineStrategy, type Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { NO_ROUTER } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import { z } from 'zod';

/** By the length of the route to them, the other routers that have a store. */
function storesByDistance(router: Pick<Router, 'id' | 'network' | 'capacityOf'>): RouterId[][] {
  const rings: RouterId[][] = [];
  router.network.routes.toward(router.id).hops.forEach((hops, other) => {
    while (rings.length <= hops) rings.push([]);
    if (hops > 0 && router.capacityOf(other) > 0) rings[hops].push(other);
  });
  return rings;
}

/** The user's router knows every store's contents at no cost, which shows what ideal discovery could gain. */
export const nrr = defineStrategy({
  id: 'nrr',
  title: 'Each request goes to the nearest copy, wherever it is',
  oracle: true,
  params: z.object({
    placement: z
      .enum(['lce', 'lcd'])
      .default('lce')
      .describe('Whether Data leaves a copy everywhere, or only in the first store that it meets.'),
  }),
  fields: { placed: { format: 'u8', in: 'data', description: 'Under LCD, 1 once a store has had the Data' } },
  counters: { vanished: 'Interests whose copy was gone by the time that they arrived' },

  hooks(router, { params }) {
    let rings: RouterId[][] | undefined;

    /** The nearest holder, unless the origin, one link beyond its gateway, is nearer. */
    function nearestHolder(name: NameId): RouterId {
      rings ??= storesByDistance(router);
      const gateway = router.gatewayOf(name);
      const toGateway = gateway === NO_ROUTER ? -1 : router.hopsTo(gateway);
      const reach = Math.min(toGateway < 0 ? Infinity : toGateway + 1, rings.length - 1);
      for (let hops = 1; hops <= reach; hops++) {
        for (const other of rings[hops]) {
          if (router.heldAt(other, name) && router.hopsTo(other) >= 0) return other;
        }
      }
      return NO_ROUTER;
    }

    return {
      onWaypoint: () => router.count('vanished'),
      onMiss(interest) {
        if (!router.isUserFace(interest.face)) return;
        const holder = nearestHolder(interest.name);
        if (holder === NO_ROUTER) return router.explain('the origin is nearer than any copy');
        router.explain('knows where the nearest copy is');
        router.steer(interest, holder);
      },
      onData({ name, fields }) {
        if (fields.placed === 1) return;
        if (params.placement === 'lcd' && router.capacity > 0) fields.placed = 1;
        router.keep(name);
      },
    };
  },
});
