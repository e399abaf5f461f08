import { OUTBOX_COUNTERS, type Router } from '@icnlab/forwarding';
import { NO_ROUTER, type Body } from '@icnlab/packets';

/** The rank of a name that no router is to store. */
export const MAX_RANK = 2 ** 32 - 1;

/** Sums of capacities stop here, so that none reaches {@link MAX_RANK}. */
export const MAX_CAPACITY = MAX_RANK - 1;

/** The paper's Figure 3. */
export const FIELDS = {
  rank: {
    format: 'u32',
    in: 'interest',
    initial: MAX_RANK,
    description: 'Rank: from 1 by popularity; MAX if unranked, or once a router has claimed the content',
  },
  cacheCapacity: {
    format: 'u32',
    in: 'interest',
    description: 'CacheCapacity: the sum of the stores passed so far',
  },
  nodeId: {
    format: 'i32',
    in: 'both',
    initial: NO_ROUTER,
    description: 'Node-ID: the router that is to store',
  },
} as const;

/**
 * What access routers and sensing nodes tell each other. Each message is relayed hop by hop until it is at `to`.
 * A ranking comes in parts with one timestamp, each of which lists names from `firstRank` on.
 */
export const MESSAGES = {
  register: { to: 'u32', from: 'u32', pathCapacity: 'u32' },
  report: { to: 'u32', name: 'name' },
  ranking: { to: 'u32', from: 'u32', timestampMs: 'f64', firstRank: 'u32', names: [{ name: 'name' }] },
} as const;

/** What CA counts. */
export const COUNTERS = {
  reports: 'Requests that access routers reported to a sensing node',
  rankings: 'Rankings that access routers took',
  handovers: 'Times that an access router changed to another sensing node',
  ...OUTBOX_COUNTERS,
} as const;

/** The kinds of message. */
export type Kind = keyof typeof MESSAGES;

/** The body of a kind of message. */
export type Message<K extends Kind> = Body<(typeof MESSAGES)[K]> & { readonly to: number };

/** A router that runs CA. */
export type CaRouter = Router<typeof MESSAGES, keyof typeof COUNTERS>;
