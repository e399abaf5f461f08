import { sum } from './model.js';

/** The time in which requests are made, from empty stores. */
export interface RunSpan {
  readonly durationMs: number;
  /** The first part of the duration, which fills the stores and is not measured. */
  readonly warmupMs?: number;
}

/**
 * The expected hit ratio of a run in which only the first request for each name misses, given each name's
 * Poisson requests a second over all consumers.
 */
export function infiniteStoreHitRatio(rates: Float64Array, { durationMs, warmupMs = 0 }: RunSpan): number {
  const warmupSeconds = warmupMs / 1000;
  const measuredSeconds = (durationMs - warmupMs) / 1000;
  const firsts = rates.map((rate) => Math.exp(-rate * warmupSeconds) * -Math.expm1(-rate * measuredSeconds));
  return 1 - sum(firsts) / (sum(rates) * measuredSeconds);
}

/** Requests in time order, such as a workload's. */
export interface Requests {
  next(): boolean;
  readonly timeMs: number;
  readonly name: number;
}

/**
 * The same bound for any demand, counted on the very requests of a run, whose names are below `names`. Null if
 * there is none after the warm-up.
 */
export function countInfiniteStoreHitRatio(requests: Requests, names: number, span: RunSpan): number | null {
  const { durationMs, warmupMs = 0 } = span;
  const seen = new Uint8Array(Math.ceil(names / 8));
  let measured = 0;
  let repeats = 0;
  while (requests.next() && requests.timeMs < durationMs) {
    const byte = requests.name >>> 3;
    const bit = 1 << (requests.name & 7);
    if (requests.timeMs >= warmupMs) {
      measured++;
      if (seen[byte] & bit) repeats++;
    }
    seen[byte] |= bit;
  }
  return measured > 0 ? repeats / measured : null;
}
