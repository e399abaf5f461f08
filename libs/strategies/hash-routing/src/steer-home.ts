import type { Router } from '@icnlab/forwarding';
import { NO_ROUTER, type Interest } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';

/** Sends a user's Interest, which has missed here, by way of `home`. That may be this very router. */
export function steerHome(
  router: Pick<Router, 'id' | 'steer'>,
  interest: Interest<unknown>,
  home: RouterId,
): void {
  if (home !== router.id) return router.steer(interest, home);
  // Interests from afar leave a waypoint on their second leg, and only those on the same leg aggregate.
  router.steer(interest, NO_ROUTER);
  router.steer(interest, NO_ROUTER);
}
