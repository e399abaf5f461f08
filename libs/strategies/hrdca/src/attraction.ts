import type { Router } from '@icnlab/forwarding';
import type { Interest } from '@icnlab/packets';
import { NO_COPY, type NearbyCopies } from './nearby-copies.js';

/** The header field of an Interest that nearby copies can attract. */
export const ATTRACTION_FIELDS = {
  potential: {
    format: 'f64',
    in: 'interest',
    initial: -Infinity,
    description: 'The strongest attraction followed so far; 0 once it follows no more',
  },
} as const;

/** What a strategy that routes to nearby copies counts. */
export const ATTRACTION_COUNTERS = {
  attracted: 'Interests sent toward a nearby copy instead of the origin',
  staleMisses: 'Attracted Interests that found the copy gone',
} as const;

/** Above the potential of every copy. */
const IMMUNE = 0;

type AttractedRouter = Pick<
  Router<never, keyof typeof ATTRACTION_COUNTERS>,
  'network' | 'steer' | 'count' | 'explain' | 'explaining'
>;
type AttractedInterest = Interest<{ potential: number }>;

/**
 * Turns an Interest that missed toward the copy that attracts most. Every router decides anew, but only for a
 * stronger attraction than any followed so far, so routers whose tables disagree cannot send it in circles.
 */
export function attract(router: AttractedRouter, nearby: NearbyCopies, interest: AttractedInterest): void {
  const { fields } = interest;
  const copy = nearby.strongest(interest.name);
  if (copy === NO_COPY || nearby.potentialOf(copy) <= fields.potential) return;
  if (fields.potential === -Infinity) router.count('attracted');
  fields.potential = nearby.potentialOf(copy);

  const holder = nearby.holderOf(copy);
  if (holder === interest.waypoint) return;
  if (router.explaining) router.explain(`the copy at ${router.network.ids[holder]} attracts most`);
  router.steer(interest, holder);
}

/** Lets an Interest that missed at the supposed holder go on to the origin, past every other attraction. */
export function recoverFromStaleMiss(router: AttractedRouter, interest: AttractedInterest): void {
  router.count('staleMisses');
  router.explain('the copy that attracted it is gone, so it goes to the origin and follows no other');
  interest.fields.potential = IMMUNE;
}
