import type { Role } from '@icnlab/topology';
import type { Additions } from './pipeline.js';

/** What each role adds to the common pipeline. A router with several duties has the additions of each. */
export const ROLE_ADDITIONS: Readonly<Record<Role, Additions>> = {
  /** Users attach here: the strategy sees each request first and its Data last. */
  'lower-border': {
    interest: [
      {
        guard: 'fromUser',
        actions: ['admitInterest', 'classifyRequest', 'lookUpStore'],
        target: 'contentStore',
      },
    ],
    outgoingData: [
      { guard: 'awaitedByUser', actions: ['reportDelivery', 'satisfyEntry'], target: 'forwarding' },
    ],
  },

  /** Inside an edge domain: takes content pushed up from below. */
  edge: {
    push: [{ actions: ['admitAddressed', 'takePush'] }],
  },

  /** Joins an edge domain to the core: Interests leave here and may be steered, and Data enters here. */
  'upper-border': {
    fib: [{ guard: 'leavingDomain', actions: ['offerSteering', 'lookUpFib', 'lookUpPit'], target: 'pit' }],
    incomingData: [{ guard: 'fromCore', actions: ['reportEntering', 'offerData'], target: 'outgoingData' }],
  },

  /** Inside the core: takes content spilled from the edge. */
  core: {
    push: [{ actions: ['admitAddressed', 'takeSpill'] }],
  },

  /** An origin attaches here. */
  gateway: {
    incomingData: [
      { guard: 'fromOrigin', actions: ['reportOriginData', 'offerData'], target: 'outgoingData' },
    ],
  },
};
