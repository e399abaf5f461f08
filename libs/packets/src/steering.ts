/**
 * Where an Interest is heading, in one integer: its waypoint, if any, and its leg, which counts the changes
 * of heading so far.
 *
 * Routers key pending state by name and steering. An Interest then waits only for one that is nearer to the
 * same target or on a later leg, so no cycle of waiting can form, even on a path that revisits a router.
 */
export type Steering = number;

/** Stands where there is no router: no waypoint, or Data that came from an origin. */
export const NO_ROUTER = -1;

/** On the first leg, heading for the origin. */
export const UNSTEERED: Steering = 0;

const WAYPOINT_BITS = 20;
const WAYPOINT_MASK = (1 << WAYPOINT_BITS) - 1;
const MAX_LEG = 255;

export function waypointOf(steering: Steering): number {
  return (steering & WAYPOINT_MASK) - 1;
}

export function legOf(steering: Steering): number {
  return steering >> WAYPOINT_BITS;
}

/** The leg after `steering`, heading for `waypoint`, or for the origin if that is {@link NO_ROUTER}. */
export function nextLeg(steering: Steering, waypoint: number): Steering {
  const leg = legOf(steering) + 1;
  if (leg > MAX_LEG) throw new RangeError(`an Interest was steered more than ${MAX_LEG} times`);
  return (leg << WAYPOINT_BITS) | (waypoint + 1);
}
