import type { StaticFacts } from '@icnlab/forwarding';
import { InputError } from '@icnlab/input';
import type { RouterId } from '@icnlab/topology';

/**
 * The routers that names are hashed to: those of the core that have a store, or all of it if none has. A network
 * whose given roles leave it no core is refused.
 */
export function coreRouters({ network, capacityOf }: StaticFacts): readonly RouterId[] {
  if (network.core.length === 0) {
    throw new InputError(
      'it hashes names to core routers, and the roles given leave none; make at least one router `core`',
    );
  }
  const stores = network.core.filter((router) => capacityOf(router) > 0);
  return stores.length > 0 ? stores : network.core;
}
