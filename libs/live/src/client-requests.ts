import type { RequestOutcome } from '@icnlab/metrics';
import type { NameId } from '@icnlab/naming';
import { NO_ROUTER, type Data, type Interest } from '@icnlab/packets';
import type { Dispatcher } from './dispatcher.js';
import { PastEndFilter } from './past-end-filter.js';

/** A client's Interest that has had no reply, with its retransmissions. */
export interface Request {
  readonly id: number;
  /** What the router knows it by. */
  readonly token: number;
  /** What a retransmission has in common with it: the PIT token and the match rule. */
  readonly key: string;
  /** The open requests of the same client, by key. */
  readonly siblings: Map<string, Request>;
  readonly pitToken: Uint8Array | undefined;
  readonly name: NameId;
  readonly origin: number;
  readonly issuedMs: number;
  lastSentMs: number;
  expiresMs: number;
  nonce: number;
  attempts: number;
}

/** The client's link and the origin's. */
const HOST_LINKS = 2;
/** Tokens stay small integers, which tables keep cheaply. */
const TOKEN_RANGE = 2 ** 30;
/** A client may have pending an eighth of what is still free, so that a flood leaves room for the others. */
const SHARE_OF_FREE = 1 / 8;

/** The open requests of all clients of one router. It reports how each ends. */
export class ClientRequests {
  readonly pastEndFilter: PastEndFilter;
  private readonly byToken = new Map<number, Request>();

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly nextId: () => number,
    private readonly report: (outcome: RequestOutcome) => void,
  ) {
    this.pastEndFilter = new PastEndFilter(report);
  }

  get size(): number {
    return this.byToken.size;
  }

  /** Records an Interest as a new request or as a retransmission, and gives it the token to find that by. */
  open(
    interest: Interest,
    key: string,
    pitToken: Uint8Array | undefined,
    siblings: Map<string, Request>,
  ): Request {
    const { nowMs } = this.dispatcher.clock;
    const earlier = siblings.get(key);
    const pending = earlier && this.find(earlier.token);
    const id = pending?.id ?? this.nextId();
    const request = pending ?? {
      id,
      token: id % TOKEN_RANGE,
      key,
      siblings,
      pitToken: pitToken && new Uint8Array(pitToken),
      name: interest.name,
      origin: interest.origin,
      issuedMs: nowMs,
      lastSentMs: nowMs,
      expiresMs: nowMs,
      nonce: 0,
      attempts: 0,
    };
    request.lastSentMs = nowMs;
    request.expiresMs = Math.max(request.expiresMs, nowMs + interest.lifetimeMs);
    request.nonce = interest.nonce;
    request.attempts++;
    interest.token = interest.request = request.token;
    siblings.set(key, request);
    this.byToken.set(interest.token, request);
    return request;
  }

  /** Whether its client has more than its share pending. A first one is always let in: the store may answer it. */
  exceedsShare({ siblings, attempts }: Request): boolean {
    const { deployment, state } = this.dispatcher;
    const free = deployment.pitLimit - Math.max(state.pit.size, this.byToken.size);
    return attempts === 1 && siblings.size > Math.max(1, free * SHARE_OF_FREE);
  }

  /** The request that a reply is for, unless its lifetime is over. */
  find(token: number): Request | undefined {
    const request = this.byToken.get(token);
    if (request === undefined || this.dispatcher.clock.nowMs <= request.expiresMs) return request;
    this.end(request, undefined, 1);
    return undefined;
  }

  /** Ends the requests whose lifetime is over, and any that were issued before `cutoffMs`. */
  expire(cutoffMs: number): void {
    const { nowMs } = this.dispatcher.clock;
    for (const request of this.byToken.values()) {
      if (request.expiresMs < nowMs || request.issuedMs < cutoffMs) this.end(request, undefined, 1);
    }
    this.pastEndFilter.settle(nowMs);
  }

  /** The names that must keep their ids. */
  names(): NameId[] {
    return Array.from(this.byToken.values(), ({ name }) => name);
  }

  end(request: Request, data?: Data, timeouts = 0): void {
    if (!this.byToken.delete(request.token)) return;
    request.siblings.delete(request.key);
    const { state, deployment, catalogue, clock } = this.dispatcher;
    const { id, name, issuedMs, lastSentMs, attempts } = request;
    const site = deployment.announcements.sites[request.origin];
    const outcome: RequestOutcome = {
      type: 'request',
      id,
      router: state.id,
      name,
      serviceClass: catalogue.classOf(name),
      issuedMs,
      lastSentMs,
      endedMs: clock.nowMs,
      attempts,
      timeouts,
      satisfied: data !== undefined,
      source: data?.source ?? NO_ROUTER,
      aggregated: data?.aggregated ?? false,
      hops: data?.hops ?? 0,
      originHops: data ? (site ? state.fib.hopsTo(site.router) + HOST_LINKS : data.hops) : 0,
      // Nobody knows the size of content outside the scenario that never came.
      sizeBytes: data || catalogue.isKnown(name) ? catalogue.sizeBytes(data?.name ?? name) : 0,
    };
    if (data) this.report(outcome);
    else this.pastEndFilter.judge(outcome, catalogue.nameOf(name), request.siblings);
    if (request.siblings.size === 0) this.pastEndFilter.settle(clock.nowMs);
  }
}
