import { createStore, lru } from '@icnlab/cache';
import { Deployment, type RouterSetup } from '@icnlab/forwarding';
import { InputError } from '@icnlab/input';
import { Random } from '@icnlab/random';
import type { RouterId } from '@icnlab/topology';
import { LiveCatalogue } from './live-catalogue.js';
import { DEFAULT_NAME_BUDGET_BYTES, DEFAULT_PIT_LIMIT, type LiveOptions } from './options.js';
import { PayloadStore } from './payload-store.js';

/** A router's setup, with the parts that only a live one has. */
export interface LiveSetup extends RouterSetup {
  readonly store: PayloadStore;
  readonly catalogue: LiveCatalogue;
}

/** Plans the strategy for one router. Routers in one process share no table, just as those in several. */
export function deploy(id: RouterId, options: LiveOptions): LiveSetup {
  const { policy = lru, demand, pitLimit = Infinity } = options;
  if (policy.oracle) {
    throw new InputError(`${policy.id} reads the future, which a live router cannot`, {
      key: 'cache.policy',
    });
  }
  const catalogue = new LiveCatalogue(
    options.catalogue,
    options.nameBudgetBytes ?? DEFAULT_NAME_BUDGET_BYTES,
  );
  const { cumulativeShare } = demand;
  const deployment = new Deployment({
    ...options,
    catalogue,
    demand: {
      classes: demand.classes,
      // A name that the scenario does not expect ranks last.
      cumulativeShare: cumulativeShare && ((name) => (catalogue.isKnown(name) ? cumulativeShare(name) : 1)),
    },
    pitLimit: pitLimit === Infinity ? DEFAULT_PIT_LIMIT : pitLimit,
  });
  const store = createStore({
    capacity: options.capacities[id],
    policy,
    params: options.policyParams,
    classShares: options.classShares,
    catalogue,
    random: Random.stream(options.seed, 'policy', id),
  });
  return { id, deployment, catalogue, store: new PayloadStore(store) };
}
