import { defineStrategy } from '@icnlab/forwarding';
import { z } from 'zod';
import { attract, ATTRACTION_COUNTERS, ATTRACTION_FIELDS, recoverFromStaleMiss } from './attraction.js';
import { Flood, FLOOD_HEADER } from './flood.js';
import { NearbyCopies } from './nearby-copies.js';
import { LIFETIME_PERIODS, periodSchema, scopeSchema } from './params.js';

/** Neighbour cache exploration: every router stores all that passes, and asks those around it what they hold. */
export const nce = defineStrategy({
  id: 'nce',
  title: 'Leave a copy everywhere, probe the routers nearby, and route to the nearest copy',
  source: 'Neighbor Cache Explore routing, as described in the HRDCA paper of Ge, Guo, Liu and Lan',
  reconstructed: true,
  params: z.object({
    scope: scopeSchema.default(2).describe('Over how many hops a router probes.'),
    period: periodSchema.prefault('2s').describe('The time between two probes of a router.'),
  }),
  fields: ATTRACTION_FIELDS,
  messages: {
    probe: FLOOD_HEADER,
    holdings: { hops: 'u8', entries: [{ name: 'name' }] },
  },
  counters: ATTRACTION_COUNTERS,

  hooks(router, { params }) {
    const lifetimeMs = LIFETIME_PERIODS * params.period;
    const nearby = new NearbyCopies(router, lifetimeMs);
    const flood = new Flood(router, lifetimeMs);
    if (params.scope > 0) router.every(params.period, () => flood.spread('probe', flood.start()));

    return {
      onMiss: (interest) => attract(router, nearby, interest),
      onWaypoint: (interest) => recoverFromStaleMiss(router, interest),
      onData: ({ name }) => void router.keep(name),
      onMessage: {
        probe(probe, { source }) {
          if (!flood.accepts(probe)) return;
          const { sender, hops } = probe;
          const entries = router.held().map((name) => ({ name }));
          if (entries.length > 0) router.send(sender, 'holdings', { hops, entries });
          if (hops < params.scope) flood.spread('probe', { ...probe, hops: hops + 1 }, source);
        },
        holdings: ({ hops, entries }, { source }) => nearby.replace(source, entries, () => -hops),
      },
      stateBits: () => nearby.stateBits(),
    };
  },
});
