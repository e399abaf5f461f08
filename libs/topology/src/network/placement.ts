import { counted, InputError } from '@icnlab/input';
import type { Random } from '@icnlab/random';
import type { Role, RouterId } from '../topology.js';

/** Where users or origins attach: at named routers, at distinct random ones, or at all of them. */
export type Placement =
  | readonly string[]
  | 'all'
  | {
      readonly count: number;
      readonly role?: Role;
      /** Lowers the count to this share of the candidates, and gives up a role that no free router has. */
      readonly maxShare?: number;
    };

/** What a placement chooses among. */
export interface PlacementContext {
  readonly key: 'consumers' | 'origins';
  readonly indexOf: (id: string) => RouterId;
  /** The routers of a role, or all of them. */
  readonly candidates: (role?: Role) => readonly RouterId[];
  /** Routers that are not chosen unless named. */
  readonly taken: ReadonlySet<RouterId>;
  readonly random: Random;
  /** Receives what the user should be told. */
  readonly notes: string[];
}

/** The ids that a placement names. */
export function namedIn(placement: Placement | undefined): readonly string[] {
  return Array.isArray(placement) ? placement : [];
}

/** The routers that a placement stands for. Named ones must be known to exist. */
export function place(placement: Placement, context: PlacementContext): readonly RouterId[] {
  const { key, taken, random } = context;
  const free = (role?: Role): RouterId[] => context.candidates(role).filter((router) => !taken.has(router));
  if (placement === 'all') {
    const routers = free();
    return routers.length > 0 ? routers : context.candidates();
  }
  if (!('count' in placement)) {
    if (placement.length === 0) throw new InputError('name at least one router', { key });
    return placement.map(context.indexOf);
  }

  const { count, role, maxShare } = placement;
  if (!Number.isInteger(count) || count < 1) {
    throw new InputError(`expected a whole number from 1, not ${count}`, { key: `${key}.count` });
  }
  const routers = free(role);
  if (maxShare !== undefined && count > Math.floor(routers.length * maxShare)) {
    const among = routers.length > 0 ? routers : place('all', context);
    const fewer = Math.min(count, Math.max(1, Math.floor(among.length * maxShare)));
    const wanted = counted(count, role ? `${role} router` : 'router');
    const instead = routers.length > 0 ? String(fewer) : `${fewer} of any role`;
    context.notes.push(`the network is too small for ${key} on ${wanted}, so they are on ${instead}`);
    return choose(among, fewer, random);
  }
  if (routers.length < count) {
    const available = counted(routers.length, role ? `${role} router` : 'router');
    const condition = routers.length < context.candidates(role).length ? ' without an origin' : '';
    throw new InputError(`cannot choose ${count}: the network has ${available}${condition}`, {
      key: `${key}.count`,
    });
  }
  return choose(routers, count, random);
}

function choose(routers: readonly RouterId[], count: number, random: Random): RouterId[] {
  return random
    .shuffle([...routers])
    .slice(0, count)
    .sort((a, b) => a - b);
}
