import { defineStrategy, type PlanContext } from '@icnlab/forwarding';
import { InputError, quote, unknownChoice } from '@icnlab/input';
import { NO_ROUTER, type Data } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import { z } from 'zod';

const params = z.object({
  assign: z
    .record(z.string(), z.union([z.string(), z.int()]))
    .default({})
    .describe('By the id of a router with users, the id of their cache. Others get the nearest store.'),
});

/** By router, the cache of its users. */
function assignCaches({ network, capacityOf, ...context }: PlanContext<z.output<typeof params>>): Int32Array {
  const caches = Int32Array.from(network.ids, (_, router) => (capacityOf(router) > 0 ? router : NO_ROUTER));
  const queue = [...caches].filter((router) => router !== NO_ROUTER);
  for (const router of queue) {
    for (const next of network.neighbours(router)) {
      if (caches[next] !== NO_ROUTER) continue;
      caches[next] = caches[router];
      queue.push(next);
    }
  }

  const refusal = (reason: string): InputError => new InputError(reason, { key: 'params.partition.assign' });
  function routerOf(id: string): RouterId {
    if (network.indexOf(id) < 0) throw refusal(unknownChoice('router', id, network.ids));
    return network.indexOf(id);
  }
  for (const [accessId, cacheId] of Object.entries(context.params.assign)) {
    const [access, cache] = [routerOf(accessId), routerOf(String(cacheId))];
    if (!network.consumers.includes(access)) throw refusal(`the router ${quote(accessId)} has no users`);
    if (capacityOf(cache) === 0) throw refusal(`the router ${quote(String(cacheId))} has no store`);
    caches[access] = cache;
  }
  return caches;
}

/** Each user has one cache, as in an operator's CDN. With a store on every router, it is the user's own router. */
export const partition = defineStrategy({
  id: 'partition',
  title: "Only the user's one assigned cache is asked and stores",
  params,
  fields: { cache: { format: 'i32', in: 'both', initial: NO_ROUTER, description: "The user's cache" } },
  plan: assignCaches,
  hooks(router, { plan: caches }) {
    function admit({ name, fields }: Data<{ cache: number }>): void {
      if (fields.cache !== router.id) return;
      router.explain("this is the user's assigned cache");
      router.keep(name);
    }
    return {
      lowerBorder: { onRequest: ({ fields }) => void (fields.cache = caches[router.id]) },
      looksUp: ({ fields }) => fields.cache === router.id,
      onMiss(interest) {
        if (!router.isUserFace(interest.face)) return;
        if (interest.fields.cache !== router.id) return router.steer(interest, interest.fields.cache);
        // Interests from afar leave the cache on their second leg, and only those on the same leg aggregate.
        router.steer(interest, NO_ROUTER);
        router.steer(interest, NO_ROUTER);
      },
      onData: admit,
      onBranch: admit,
    };
  },
});
