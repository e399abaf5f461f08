import { NO_ROUTER } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';

/** A point on the ring, from 0 to 2³² − 1, and the router that owns the arc which ends there. */
export interface RingKey {
  readonly position: number;
  readonly router: RouterId;
}

/** A consistent-hashing ring. */
export class Ring {
  private readonly positions: Uint32Array;
  private readonly routers: Int32Array;

  constructor(keys: readonly RingKey[]) {
    const sorted = [...keys].sort((a, b) => a.position - b.position || a.router - b.router);
    this.positions = Uint32Array.from(sorted, ({ position }) => position);
    this.routers = Int32Array.from(sorted, ({ router }) => router);
  }

  /** The owner of the first key at or after `hash` whose router is present; `NO_ROUTER` if none is. */
  owner(hash: number, isPresent: (router: RouterId) => boolean): RouterId {
    const { positions, routers } = this;
    let first = 0;
    for (let end = positions.length; first < end;) {
      const middle = (first + end) >>> 1;
      if (positions[middle] < hash) first = middle + 1;
      else end = middle;
    }
    for (let step = 0; step < routers.length; step++) {
      const router = routers[(first + step) % routers.length];
      if (isPresent(router)) return router;
    }
    return NO_ROUTER;
  }
}
