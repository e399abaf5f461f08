import { InputError } from '@icnlab/input';
import type { Network, RouterId } from '@icnlab/topology';

/** The routers that names are hashed to. A network whose given roles leave it no core is refused. */
export function coreRouters(network: Network): readonly RouterId[] {
  if (network.core.length > 0) return network.core;
  throw new InputError(
    'it hashes names to core routers, and the roles given leave none; make at least one router `core`',
  );
}
