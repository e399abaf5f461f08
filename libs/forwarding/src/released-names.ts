// The stages, with the names that version 0.1.0 gave their methods as aliases. Nothing in icnlab uses those.
import { ControlStages } from './control-stages.js';
import { DataStages } from './data-stages.js';
import { InterestStages } from './interest-stages.js';
import { Lifecycle } from './lifecycle.js';
import { PitExpiry } from './pit-expiry.js';

type WithAliases<Stage, Aliases extends Record<string, keyof Stage>> = Stage & {
  [Old in keyof Aliases]: Stage[Aliases[Old]];
};

function withAliases<Args extends unknown[], Stage, const Aliases extends Record<string, keyof Stage>>(
  stage: new (...args: Args) => Stage,
  aliases: Aliases,
): new (...args: Args) => WithAliases<Stage, Aliases> {
  for (const [old, name] of Object.entries(aliases)) stage.prototype[old] = stage.prototype[name];
  return stage as new (...args: Args) => WithAliases<Stage, Aliases>;
}

export const ReleasedInterestStages = withAliases(InterestStages, {
  /** @deprecated Use `fromUser`. */
  isFromUser: 'fromUser',
  /** @deprecated Use `storeHit`. */
  isHit: 'storeHit',
  /** @deprecated Use `legEnded`. */
  hasEndedLeg: 'legEnded',
  /** @deprecated Use `leavingDomain`. */
  isLeavingDomain: 'leavingDomain',
  /** @deprecated Use `repliedToElsewhere`. */
  isRepliedToElsewhere: 'repliedToElsewhere',
  /** @deprecated Use `duplicateNonce`. */
  hasLooped: 'duplicateNonce',
  /** @deprecated Use `pendingTooLong`. */
  isOverdue: 'pendingTooLong',
  /** @deprecated Use `admitInterest`. */
  admit: 'admitInterest',
  /** @deprecated Use `onRequest`. */
  classify: 'onRequest',
  /** @deprecated Use `lookUpStore`. */
  lookUp: 'lookUpStore',
  /** @deprecated Use `answerFromStore`. */
  answer: 'answerFromStore',
  /** @deprecated Use `releaseFromWaypoint`. */
  release: 'releaseFromWaypoint',
  /** @deprecated Use `onMiss`. */
  reportMiss: 'onMiss',
  /** @deprecated Use `lookUpFib`. */
  route: 'lookUpFib',
  /** @deprecated Use `onLeave`. */
  offerSteering: 'onLeave',
  /** @deprecated Use `lookUpPit`. */
  findPending: 'lookUpPit',
  /** @deprecated Use `aggregate`. */
  joinEntry: 'aggregate',
  /** @deprecated Use `forwardInterest`. */
  forward: 'forwardInterest',
  /** @deprecated Use `nackNoRoute`. */
  refuseUnroutable: 'nackNoRoute',
  /** @deprecated Use `nackCongestion`. */
  refuseCongested: 'nackCongestion',
  /** @deprecated Use `nackDuplicate`. */
  refuseDuplicate: 'nackDuplicate',
});

export const ReleasedDataStages = withAliases(DataStages, {
  /** @deprecated Use `unsolicited`. */
  isUnsolicited: 'unsolicited',
  /** @deprecated Use `fromOrigin`. */
  isFromOrigin: 'fromOrigin',
  /** @deprecated Use `fromCore`. */
  isFromCore: 'fromCore',
  /** @deprecated Use `passingThrough`. */
  isPassing: 'passingThrough',
  /** @deprecated Use `nackIsCurrent`. */
  isCurrent: 'nackIsCurrent',
  /** @deprecated Use `matchData`. */
  match: 'matchData',
  /** @deprecated Use `onOriginData`. */
  reportOriginData: 'onOriginData',
  /** @deprecated Use `onEnter`. */
  reportEntering: 'onEnter',
  /** @deprecated Use `onData`. */
  offerToStrategy: 'onData',
  /** @deprecated Use `onDeliver`. */
  reportDelivery: 'onDeliver',
  /** @deprecated Use `satisfyEntry`. */
  satisfy: 'satisfyEntry',
  /** @deprecated Use `relayData`. */
  sendDirectly: 'relayData',
});

export const ReleasedControlStages = withAliases(ControlStages, {
  /** @deprecated Use `forAnotherRouter`. */
  isForAnother: 'forAnotherRouter',
  /** @deprecated Use `admitAddressed`. */
  admit: 'admitAddressed',
  /** @deprecated Use `relayAddressed`. */
  relay: 'relayAddressed',
  /** @deprecated Use `onEdgePush`. */
  takeInEdge: 'onEdgePush',
  /** @deprecated Use `onCorePush`. */
  takeInCore: 'onCorePush',
  /** @deprecated Use `onMessage`. */
  deliver: 'onMessage',
});

export const ReleasedPitExpiry = withAliases(PitExpiry, {
  /** @deprecated Use `pitTimer`. */
  awaits: 'pitTimer',
  /** @deprecated Use `expireEntries`. */
  sweep: 'expireEntries',
});

export const ReleasedLifecycle = withAliases(Lifecycle, {
  /** @deprecated Use `strategyTimer`. */
  isStrategyTimer: 'strategyTimer',
});
