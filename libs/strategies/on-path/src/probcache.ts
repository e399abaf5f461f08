import { defineStrategy, type Hooks, type Router } from '@icnlab/forwarding';
import { z } from 'zod';

const params = z.object({
  timeWindow: z
    .number()
    .positive()
    .default(10)
    .describe("The divisor of the path's capacity: the paper's target time window."),
});

const fields = {
  stores: { format: 'u32', in: 'both', description: 'The stores between the packet and the user' },
  capacity: { format: 'f64', in: 'both', description: 'Their capacity in objects' },
  passed: { format: 'u32', in: 'data', description: 'The stores that the Data has passed' },
} as const;

type Below = { stores: number; capacity: number };

/** p = ΣN ÷ (T · Nx) · weight(x, c), at the x-th of c stores from the source. */
function probCacheHooks(
  router: Pick<Router, 'capacity' | 'random' | 'keep' | 'explain' | 'explaining'>,
  timeWindow: number,
  weight: (x: number, c: number) => number,
): Hooks<typeof fields, Record<never, never>> {
  const own = router.capacity;
  if (own === 0) return {};

  // After a retransmission, a branch can carry another's counts, which then run out early.
  function leaveBehind(below: Below): void {
    below.stores = Math.max(0, below.stores - 1);
    below.capacity = Math.max(0, below.capacity - own);
  }

  return {
    onMiss({ fields }) {
      fields.stores++;
      fields.capacity += own;
    },
    onData({ name, fields }) {
      leaveBehind(fields);
      const x = ++fields.passed;
      const c = x + fields.stores;
      const p = ((own + fields.capacity) / (timeWindow * own)) * weight(x, c);
      if (router.explaining) router.explain(`store ${x} of ${c}: p = ${p.toPrecision(3)}`);
      if (router.random.chance(p)) router.keep(name);
    },
    onBranch: ({ fields }) => leaveBehind(fields),
  };
}

/** The probability of storing grows with the capacity left on the path and with the distance from the source. */
export const probcache = defineStrategy({
  id: 'probcache',
  title: 'Routers store with a probability weighted by x/c, their place on the path',
  source:
    'Psaras, Chai and Pavlou, Probabilistic in-network caching for information-centric networks, ICN 2012',
  onPath: true,
  params,
  fields,
  hooks: (router, { params }) => probCacheHooks(router, params.timeWindow, (x, c) => x / c),
});

/** ProbCache with a weight that leans much further toward the user. */
export const probcachePlus = defineStrategy({
  id: 'probcache-plus',
  title: 'Routers store with a probability weighted by (x/c)^c',
  source:
    'Psaras, Chai and Pavlou, In-network cache management and resource allocation for information-centric networks, IEEE TPDS, 2014',
  onPath: true,
  params,
  fields,
  hooks: (router, { params }) => probCacheHooks(router, params.timeWindow, (x, c) => (x / c) ** c),
});
