import type { Hooks, Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { NO_ROUTER, type Data, type Interest, type MessageSpecs } from '@icnlab/packets';
import { NO_CLUSTER, type Clusters } from './clusters.js';
import type { HashParams } from './hash-params.js';
import { LocalCopies } from './local-copies.js';
import { steerHome } from './steer-home.js';

/** The clusters that one request tries at most: one for each bit of a header field. */
const MAX_STAGES = 32;
const BITS_PER_NAME = 32;

/** The header field of every hash-routing strategy. */
export const HASH_FIELDS = {
  stage: { format: 'u8', in: 'interest', description: 'How many clusters the Interest has left behind' },
} as const;

/** How Data returns after a miss, which is all that the hash-routing strategies differ in. */
export interface Delivery<F> {
  /** Whether Data for this router's user takes the shortest route, instead of retracing the Interest. */
  isDirect(name: NameId): boolean;
  /** This router is the name's home, and has missed. */
  onHomeMiss?(interest: Interest<F>): void;
  /** Data is about to leave this router. */
  onLeaving?(data: Data<Omit<F, 'stage'>>): void;
}

type Staged = { stage: number };

/** The hooks that {@link hashHooks} supplies, for a strategy whose Interests carry `F`. */
export interface HashHooks<F> extends Pick<Hooks, 'onPush' | 'stateBits'> {
  looksUp(interest: Interest<F>): boolean;
  onHit(interest: Interest<F>, data: Data<Omit<F, 'stage'>>): void;
  onWaypoint(interest: Interest<F>): void;
  onMiss(interest: Interest<F>): void;
  onData(data: Data<Omit<F, 'stage'>>): void;
  lowerBorder: { onDeliver(data: Data<unknown>): void };
}

/** Leads each request to its name's home, and stores there whatever Data or push comes by. */
export function hashHooks<F extends Staged>(
  router: Router<MessageSpecs, never>,
  { local, localShare }: HashParams,
  clusters: Clusters,
  delivery: Delivery<F>,
): HashHooks<F> {
  const ownCluster = clusters.of(router.id);
  const copies = new LocalCopies(router, local === 'none' ? 0 : Math.round(localShare * router.capacity));
  const isHome = (name: NameId): boolean => clusters.home(ownCluster, name) === router.id;

  /** Steers to the first home that can be reached, from `cluster` on. With none, the origin is next. */
  function visit(interest: Interest<F>, cluster: number): void {
    const { name, fields } = interest;
    for (; cluster !== NO_CLUSTER && fields.stage < MAX_STAGES; fields.stage++) {
      const home = clusters.home(cluster, name);
      if (home === router.id || (home !== NO_ROUTER && router.hopsTo(home) >= 0)) {
        if (router.explaining) router.explain(`the name hashes to ${router.network.ids[home]}`);
        steerHome(router, interest, home);
        if (home === router.id) leaveHome(interest);
        return;
      }
      router.explain('no hash router for the name can be reached in this cluster');
      cluster = clusters.after(cluster, router.gatewayOf(name));
    }
  }

  function leaveHome(interest: Interest<F>): void {
    delivery.onHomeMiss?.(interest);
    interest.fields.stage++;
    visit(interest, clusters.after(ownCluster, router.gatewayOf(interest.name)));
  }

  function keepAtHome(name: NameId): void {
    router.explain('this is its hash router');
    router.keep(name, copies.forget);
  }

  return {
    looksUp({ name, face, waypoint }) {
      if (waypoint === router.id) return true;
      if (local === 'on-path') return true;
      return router.isUserFace(face) && (local === 'edge' || isHome(name));
    },
    onHit({ name }, data) {
      if (local !== 'none') copies.touch(name);
      delivery.onLeaving?.(data);
    },
    onWaypoint: leaveHome,
    onMiss(interest) {
      if (!router.isUserFace(interest.face)) return;
      if (delivery.isDirect(interest.name)) router.replyDirectly(interest);
      visit(interest, ownCluster);
    },
    onData(data) {
      if (isHome(data.name)) keepAtHome(data.name);
      else if (local === 'on-path') copies.keep(data.name);
      delivery.onLeaving?.(data);
    },
    onPush: ({ name }) => keepAtHome(name),
    lowerBorder: {
      onDeliver({ name }) {
        if (local === 'edge' && !isHome(name)) copies.keep(name);
      },
    },
    stateBits: () => copies.size * BITS_PER_NAME,
  };
}
