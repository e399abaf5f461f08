import { refusePromise } from '@icnlab/input';
import { NO_NAME, type NameId } from '@icnlab/naming';
import {
  LOCAL_FACE,
  Nack,
  nextLeg,
  NO_ROUTER,
  Purpose,
  UNSTEERED,
  type FaceId,
  type Interest,
  type NackReason,
  type Steering,
} from '@icnlab/packets';
import { DIRECT, type DataStages } from './data-stages.js';
import { NO_FACE } from './faces.js';
import type { Matcher } from './host.js';
import type { PitEntry } from './pit-entry.js';
import type { PitExpiry } from './pit-expiry.js';
import type { RouterState } from './router-state.js';

/** Bounds the memory that one name can take on a real socket, where anybody may send. */
const MAX_FOLLOWERS_WHEN_LIMITED = 1024;

/** The steps and tests that an Interest can go through. The role machines put them in order. */
export class InterestStages {
  // What the steps so far have found out about the Interest in hand.
  private hit = false;
  private arrivedWith: Steering = UNSTEERED;
  private arrivedDirect = false;
  private upstream: FaceId = NO_FACE;
  private pendingName: NameId = NO_NAME;
  private pendingKey: Steering = UNSTEERED;
  private entry: PitEntry | undefined = undefined;

  constructor(
    private readonly state: RouterState,
    private readonly data: DataStages,
    private readonly expiry: PitExpiry,
  ) {}

  admit(interest: Interest): void {
    this.arrivedWith = interest.steering;
    this.arrivedDirect = interest.replyTo !== NO_ROUTER;
    this.state.attendTo(interest.name, interest.request);
  }

  isFromUser(interest: Interest): boolean {
    return this.state.faces.isUser(interest.face);
  }

  classify(interest: Interest): void {
    refusePromise(this.state.hooks.onRequest?.(interest), 'lowerBorder.onRequest');
  }

  lookUp(interest: Interest): void {
    const { state } = this;
    const { hooks, counters } = state;
    refusePromise(hooks.onInterest?.(interest), 'onInterest');
    if (hooks.looksUp !== undefined && !refusePromise(hooks.looksUp(interest), 'looksUp'))
      return this.skipStore(interest);
    const hit = (this.hit =
      state.matcher === undefined
        ? state.store.lookup(interest.name, state.clock.nowMs)
        : this.lookUpMatch(interest, state.matcher));
    if (interest.purpose === Purpose.request) {
      if (hit) counters.hits++;
      else counters.misses++;
    }
    state.trace?.(hit ? 'hit' : 'miss', interest.name, interest.face);
  }

  isHit(): boolean {
    return this.hit;
  }

  answer(interest: Interest): void {
    const { state } = this;
    const data = state.deployment.answer(interest, state.id);
    refusePromise(state.hooks.onHit?.(interest, data), 'onHit');
    if (this.arrivedDirect) return this.data.sendDirectly(data);
    data.steering = this.arrivedWith;
    data.replyTo = NO_ROUTER;
    this.data.send(interest.face, data);
  }

  /** At its waypoint, or cut off from it by a failure. */
  hasEndedLeg(interest: Interest): boolean {
    if (interest.steering === UNSTEERED) return false;
    const { waypoint } = interest;
    return waypoint !== NO_ROUTER && this.state.fib.faceToward(waypoint) === NO_FACE;
  }

  release(interest: Interest): void {
    const { state } = this;
    const { waypoint } = interest;
    interest.steering = nextLeg(interest.steering, NO_ROUTER);
    state.trace?.('release', interest.name, NO_FACE, undefined, waypoint);
    if (waypoint === state.id) refusePromise(state.hooks.onWaypoint?.(interest), 'onWaypoint');
  }

  reportMiss(interest: Interest): void {
    refusePromise(this.state.hooks.onMiss?.(interest), 'onMiss');
  }

  route(interest: Interest): void {
    this.upstream = this.state.fib.faceFor(interest);
  }

  isLeavingDomain(interest: Interest): boolean {
    return interest.steering === UNSTEERED && this.state.faces.leadsToCore(this.upstream);
  }

  offerSteering(interest: Interest): void {
    refusePromise(this.state.hooks.onLeave?.(interest), 'upperBorder.onLeave');
  }

  hasNoRoute(): boolean {
    return this.upstream === NO_FACE;
  }

  /** Its Data will not come back this way, so nothing need wait for it here. */
  isRepliedToElsewhere(): boolean {
    return this.arrivedDirect;
  }

  findPending(interest: Interest): void {
    this.pendingName = this.state.pendingName(interest);
    this.pendingKey = interest.replyTo === NO_ROUTER ? interest.steering : DIRECT;
    this.entry = this.expiry.findLive(this.pendingName, this.pendingKey);
  }

  isNewAndFits(): boolean {
    return this.entry === undefined && !this.state.pit.isFull;
  }

  hasNoRoom(): boolean {
    if (this.entry === undefined) return true;
    const followers = this.entry.followers?.length ?? 0;
    return followers >= MAX_FOLLOWERS_WHEN_LIMITED && this.state.deployment.pitLimit < Infinity;
  }

  hasLooped(interest: Interest): boolean {
    return this.entry?.hasLooped(interest) === true;
  }

  /**
   * The pending Interest has had half its lifetime and may be lost. Without this, a retransmission would join
   * the very Interest that it replaces, and a popular name's entry would be renewed for ever. Where lifetimes
   * differ, the shorter counts, and a more patient Interest never joins: routers upstream would give up too soon.
   */
  isOverdue({ lifetimeMs }: Interest): boolean {
    const { leader, forwardedMs } = this.entry as PitEntry;
    return lifetimeMs > leader.lifetimeMs || this.state.clock.nowMs - forwardedMs >= lifetimeMs / 2;
  }

  openEntry(interest: Interest): void {
    const entry = this.state.pit.add(this.pendingName, this.pendingKey);
    entry.leader.record(interest, this.arrivedWith);
    entry.upstream = this.upstream;
    entry.forwardedMs = entry.openedMs;
    entry.expiresMs = entry.openedMs + interest.lifetimeMs;
    this.expiry.watch(entry);
  }

  takeOverEntry(interest: Interest): void {
    const entry = this.prolong(interest);
    entry.lead(interest, this.arrivedWith);
    entry.upstream = this.upstream;
    entry.forwardedMs = this.state.clock.nowMs;
  }

  joinEntry(interest: Interest): void {
    this.prolong(interest).follow(interest, this.arrivedWith);
    this.state.trace?.('aggregate', interest.name, interest.face);
  }

  forward(interest: Interest): void {
    const { state } = this;
    interest.token = 0;
    state.counters.interestsSent++;
    state.trace?.('send-interest', interest.name, this.upstream);
    state.host.send(this.upstream, interest);
  }

  refuseUnroutable(interest: Interest): void {
    this.refuse(interest, 'no-route');
  }

  refuseCongested(interest: Interest): void {
    this.refuse(interest, 'congestion');
  }

  refuseDuplicate(interest: Interest): void {
    this.refuse(interest, 'duplicate');
  }

  private refuse(interest: Interest, reason: NackReason): void {
    const { name, nonce, lifetimeMs, token, request, face } = interest;
    // No router behind holds state for a direct Interest, so a Nack could not find its way back.
    if (this.arrivedDirect || face === LOCAL_FACE) return this.state.trace?.('drop', name, face, reason);
    const sizeBytes = this.state.deployment.sizes.nack(name, lifetimeMs);
    this.data.sendNack(
      face,
      new Nack(name, reason, nonce, lifetimeMs, this.arrivedWith, token, request, sizeBytes),
    );
  }

  private skipStore({ name, face }: Interest): void {
    this.hit = false;
    this.state.trace?.('skip-store', name, face);
  }

  private lookUpMatch(interest: Interest, matcher: Matcher): boolean {
    const { state } = this;
    const held = matcher.heldFor(interest);
    if (held === NO_NAME || !state.store.lookup(held, state.clock.nowMs)) return false;
    // The Interest ends here, and what `onHit` does to its name is meant for the copy that answers.
    (interest as { name: NameId }).name = state.currentName = held;
    return true;
  }

  private prolong(interest: Interest): PitEntry {
    const entry = this.entry as PitEntry;
    entry.expiresMs = Math.max(entry.expiresMs, this.state.clock.nowMs + interest.lifetimeMs);
    return entry;
  }
}
