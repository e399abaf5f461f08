import type { ClientRequests } from './client-requests.js';
import type { Dispatcher } from './dispatcher.js';
import type { OriginFace } from './origin-face.js';

const SWEEP_INTERVAL_MS = 250;
/** Of the PIT's limit. */
const CROWDED_SHARE = 3 / 4;
/** Honest Interests have mostly been answered by then. */
const CROWDED_PATIENCE_MS = 1000;

/**
 * Ends overdue waits, now and until the router stops. A crowded router waits less long: a client's share does not
 * stop one that keeps reconnecting, whose Interests would fill every PIT on their path for a minute.
 */
export function keepSweeping(
  dispatcher: Dispatcher,
  requests: ClientRequests,
  origins: readonly OriginFace[],
): void {
  const { state, deployment, clock } = dispatcher;
  const waiting = Math.max(state.pit.size, requests.size, ...origins.map(({ waitCount }) => waitCount));
  const isCrowded = waiting > CROWDED_SHARE * deployment.pitLimit;
  const cutoffMs = isCrowded ? clock.nowMs - CROWDED_PATIENCE_MS : -Infinity;
  for (const entry of isCrowded ? state.pit.all() : []) {
    if (entry.forwardedMs >= cutoffMs) continue;
    state.counters.expiredEntries++;
    state.pit.remove(entry);
  }
  requests.expire(cutoffMs);
  for (const origin of origins) origin.expire(cutoffMs);
  dispatcher.after(SWEEP_INTERVAL_MS, () => keepSweeping(dispatcher, requests, origins));
}
