import type { Hooks, Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { NO_ROUTER } from '@icnlab/packets';

/** The score of a router that does not stand. */
export const ABSTAIN = -Infinity;

/** The header fields of an election. */
export const ELECTION_FIELDS = {
  score: { format: 'f64', in: 'both', initial: ABSTAIN, description: 'The best score that the Interest met' },
  keeper: { format: 'i32', in: 'both', initial: NO_ROUTER, description: 'The router that has it' },
  rival: { format: 'f64', in: 'data', initial: ABSTAIN, description: 'The best score that the Data has met' },
} as const;

/** One router's part in an election. */
export interface Candidate {
  /** How well the router suits the name. One without a store is not asked. */
  score(name: NameId): number;
  /** Why the winner stores. */
  readonly reason: string;
  /** Chooses what makes room, in the replacement policy's stead. */
  readonly pickVictim?: () => NameId;
  /** The router has won, and has stored the name. */
  onStored?(name: NameId): void;
}

/**
 * Of the routers that miss, the one with the highest score alone stores; a tie goes to the one nearest the user.
 * An aggregated Interest has met only the lower part of its path, so its choice must also beat the Data's `rival`.
 */
export function election(
  router: Pick<Router, 'id' | 'capacity' | 'keep' | 'explain'>,
  candidate: Candidate,
): Hooks<typeof ELECTION_FIELDS, Record<never, never>> {
  const stands = router.capacity > 0;

  function keep(name: NameId): void {
    router.explain(candidate.reason);
    if (router.keep(name, undefined, candidate.pickVictim)) candidate.onStored?.(name);
  }

  return {
    onMiss({ name, fields }) {
      const score = stands ? candidate.score(name) : ABSTAIN;
      if (score <= fields.score) return;
      fields.score = score;
      fields.keeper = router.id;
    },
    onData({ name, fields }) {
      if (stands) fields.rival = Math.max(fields.rival, candidate.score(name));
      if (fields.keeper === router.id) keep(name);
    },
    onBranch({ name, fields }) {
      if (fields.score < fields.rival) fields.keeper = NO_ROUTER;
      else if (fields.keeper === router.id) keep(name);
    },
  };
}
