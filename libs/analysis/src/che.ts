import { sum } from './model.js';

/** The replacement policies that Che's approximation covers. */
export const CHE_POLICIES = ['lru', 'fifo', 'random'] as const;

/** One of {@link CHE_POLICIES}. */
export type ChePolicy = (typeof CHE_POLICIES)[number];

/** What Che's approximation says of one store in its steady state. */
export interface CacheEstimate {
  /** Null if no request reaches it. */
  readonly hitRatio: number | null;
  /** How long a copy that nobody asks for stays; `Infinity` if every requested name fits. */
  readonly characteristicSeconds: number;
}

/** The probability that a name is stored, given the requests for it expected in one characteristic time. */
export function presence(policy: ChePolicy, requests: number): number {
  return policy === 'lru' ? -Math.expm1(-requests) : 1 - 1 / (1 + requests);
}

/** The derivative of {@link presence} in the logarithm of its argument. */
export function presenceSlope(policy: ChePolicy, requests: number): number {
  return policy === 'lru' ? requests * Math.exp(-requests) : requests / (1 + requests) ** 2;
}

const TOLERANCE = 1e-10;

/** Che's approximation for one store of `capacity` objects, given each name's requests a second. */
export function cheCache(rates: Float64Array, capacity: number, policy: ChePolicy = 'lru'): CacheEstimate {
  const requested = rates.filter((rate) => rate > 0);
  const total = sum(requested);
  if (requested.length <= capacity)
    return { hitRatio: total > 0 ? 1 : null, characteristicSeconds: Infinity };
  if (capacity === 0) return { hitRatio: 0, characteristicSeconds: 0 };

  // Occupancy is concave in the time, so Newton's method rises to the root from below and never overshoots.
  for (let seconds = capacity / total; ;) {
    let stored = 0;
    let slope = 0;
    let hits = 0;
    for (const rate of requested) {
      const present = presence(policy, rate * seconds);
      stored += present;
      hits += rate * present;
      slope += presenceSlope(policy, rate * seconds);
    }
    if (!(capacity - stored > TOLERANCE * capacity))
      return { hitRatio: hits / total, characteristicSeconds: seconds };
    seconds *= 1 + (capacity - stored) / slope;
  }
}
