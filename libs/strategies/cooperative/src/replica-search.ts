import type { Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { NO_ROUTER } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import type { Replicas } from './replicas.js';

type Searcher = Pick<Router, 'id' | 'network' | 'capacityOf' | 'gatewayOf' | 'hopsTo' | 'heldAt'>;

/** One router's search for the nearest copy. A tie goes to the router with the lowest number. */
export class ReplicaSearch {
  /** The other routers that have a store, nearest first. Only routers with users come to need it. */
  private stores: Int32Array | undefined = undefined;

  constructor(
    private readonly router: Searcher,
    private readonly replicas: Replicas,
  ) {}

  /** The nearest holder, or `NO_ROUTER` if the origin, one link beyond its gateway, is nearer. */
  nearestHolder(name: NameId): RouterId {
    const { router } = this;
    const holders = this.replicas.of(name);
    if (holders === undefined) return NO_ROUTER;
    const gateway = router.gatewayOf(name);
    const toGateway = gateway === NO_ROUTER ? -1 : router.hopsTo(gateway);
    const reach = toGateway < 0 ? Infinity : toGateway + 1;
    const { hops } = router.network.routes.toward(router.id);

    // With h holders among n routers, a search outward meets one after about n/h.
    if (holders.size ** 2 > router.network.size) {
      for (const other of (this.stores ??= this.storesByDistance(hops))) {
        if (hops[other] > reach) break;
        if (this.canServe(other, name)) return other;
      }
      return NO_ROUTER;
    }
    let nearest = NO_ROUTER;
    for (const other of holders) {
      if (hops[other] <= 0 || hops[other] > reach) continue;
      const isNearer = nearest === NO_ROUTER || (hops[other] - hops[nearest] || other - nearest) < 0;
      if (isNearer && this.canServe(other, name)) nearest = other;
    }
    return nearest;
  }

  private canServe(holder: RouterId, name: NameId): boolean {
    return this.router.heldAt(holder, name) && this.router.hopsTo(holder) >= 0;
  }

  private storesByDistance(hops: Int32Array): Int32Array {
    const rings: RouterId[][] = [];
    hops.forEach((distance, other) => {
      if (distance > 0 && this.router.capacityOf(other) > 0) (rings[distance] ??= []).push(other);
    });
    return Int32Array.from(rings.flat());
  }
}
