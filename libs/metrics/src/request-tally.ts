import type { RequestOutcome } from './events.js';
import type { RequestMetrics } from './metrics.js';

/** A quotient, or null for one over nothing. */
export function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

/** Sums over a set of requests. */
export class RequestTally {
  private requests = 0;
  private satisfied = 0;
  private hits = 0;
  private aggregated = 0;
  private hops = 0;
  private originHops = 0;
  private timeouts = 0;
  private attempts = 0;
  // Doubles from the start, so that the engine need not recompile `add` when they outgrow small integers.
  private delayMs = Number.NaN;
  private bytes = Number.NaN;
  private hitBytes = Number.NaN;

  constructor() {
    this.delayMs = this.bytes = this.hitBytes = 0;
  }

  add(request: RequestOutcome): void {
    this.requests++;
    this.timeouts += request.timeouts;
    this.attempts += request.attempts;
    this.bytes += request.sizeBytes;
    if (!request.satisfied) return;
    this.satisfied++;
    this.hops += request.hops;
    this.originHops += request.originHops;
    this.delayMs += request.endedMs - request.issuedMs;
    if (request.aggregated) this.aggregated++;
    if (request.source < 0) return;
    this.hits++;
    this.hitBytes += request.sizeBytes;
  }

  merge(other: RequestTally): this {
    this.requests += other.requests;
    this.satisfied += other.satisfied;
    this.hits += other.hits;
    this.aggregated += other.aggregated;
    this.hops += other.hops;
    this.originHops += other.originHops;
    this.delayMs += other.delayMs;
    this.bytes += other.bytes;
    this.hitBytes += other.hitBytes;
    this.timeouts += other.timeouts;
    this.attempts += other.attempts;
    return this;
  }

  metrics(): RequestMetrics {
    return {
      requests: this.requests,
      satisfied: this.satisfied,
      failed: this.requests - this.satisfied,
      cacheHits: this.hits,
      hitRatio: ratio(this.hits, this.requests),
      byteHitRatio: ratio(this.hitBytes, this.bytes),
      aggregated: this.aggregated,
      meanHops: ratio(this.hops, this.satisfied),
      hopReduction: ratio(this.originHops - this.hops, this.originHops),
      meanDelayMs: ratio(this.delayMs, this.satisfied),
      timeouts: this.timeouts,
      retransmissions: this.attempts - this.requests,
    };
  }
}
