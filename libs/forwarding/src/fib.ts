import { NO_ROUTER, UNSTEERED, type FaceId, type Interest } from '@icnlab/packets';
import type { RouterId, Routes } from '@icnlab/topology';
import { NO_ORIGIN, type OriginSite } from './announcements.js';
import { NO_FACE, type Faces } from './faces.js';

/** A router's own half of the FIB: from an origin or a router to a face. See `Announcements` for the other. */
export class Fib {
  /** Most networks have one origin, so the last answer is usually the next. */
  private lastOrigin = NO_ORIGIN;
  private lastFace = NO_FACE;

  constructor(
    private readonly router: RouterId,
    private readonly faces: Faces,
    private readonly sites: readonly OriginSite[],
    private routes: Routes,
  ) {}

  /** Installs the routes that the network has converged on. */
  install(routes: Routes): void {
    this.routes = routes;
    this.lastOrigin = NO_ORIGIN;
    this.lastFace = NO_FACE;
  }

  /** The face toward the Interest's waypoint, or else toward its origin; `NO_FACE` with no route. */
  faceFor(interest: Interest): FaceId {
    const { steering, origin } = interest;
    if (steering !== UNSTEERED && interest.waypoint !== NO_ROUTER) return this.faceToward(interest.waypoint);
    if (origin !== this.lastOrigin) {
      this.lastOrigin = origin;
      this.lastFace = this.faceToOrigin(origin);
    }
    return this.lastFace;
  }

  faceToward(destination: RouterId): FaceId {
    // Asking about itself must not make a router a destination, with a table of its own.
    return destination === this.router ? NO_FACE : this.routes.toward(destination).face[this.router];
  }

  hopsTo(destination: RouterId): number {
    return this.routes.toward(destination).hops[this.router];
  }

  private faceToOrigin(origin: number): FaceId {
    if (origin === NO_ORIGIN) return NO_FACE;
    const gateway = this.sites[origin].router;
    return gateway === this.router ? this.faces.ofOrigin(origin) : this.faceToward(gateway);
  }
}
