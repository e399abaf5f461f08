import { stageCall, type StepArguments } from './stage-call.js';

/** Every test that a role machine can make. None changes anything. */
export const guards = {
  fromUser: stageCall('interests', 'isFromUser'),
  storeHit: stageCall('interests', 'isHit'),
  legEnded: stageCall('interests', 'hasEndedLeg'),
  leavingDomain: stageCall('interests', 'isLeavingDomain'),
  noRoute: stageCall('interests', 'hasNoRoute'),
  repliedToElsewhere: stageCall('interests', 'isRepliedToElsewhere'),
  notPendingAndFits: stageCall('interests', 'isNewAndFits'),
  pitFull: stageCall('interests', 'hasNoRoom'),
  duplicateNonce: stageCall('interests', 'hasLooped'),
  pendingTooLong: stageCall('interests', 'isOverdue'),

  unsolicited: stageCall('data', 'isUnsolicited'),
  fromOrigin: stageCall('data', 'isFromOrigin'),
  fromCore: stageCall('data', 'isFromCore'),
  passingThrough: stageCall('data', 'isPassing'),
  awaitedByUser: stageCall('data', 'isAwaitedByUser'),
  nackIsCurrent: stageCall('data', 'isCurrent'),

  forAnotherRouter: stageCall('control', 'isForAnother'),
  pitTimer: stageCall('expiry', 'awaits'),
  strategyTimer: stageCall('lifecycle', 'isStrategyTimer'),
} satisfies Record<string, (args: StepArguments) => boolean>;

/** Every step that a role machine can take. */
export const actions = {
  startStrategy: stageCall('lifecycle', 'startStrategy'),
  forgetEverything: stageCall('lifecycle', 'forgetEverything'),
  wakeStrategy: stageCall('lifecycle', 'wakeStrategy'),
  expireEntries: stageCall('expiry', 'sweep'),

  admitInterest: stageCall('interests', 'admit'),
  classifyRequest: stageCall('interests', 'classify'),
  lookUpStore: stageCall('interests', 'lookUp'),
  answerFromStore: stageCall('interests', 'answer'),
  releaseFromWaypoint: stageCall('interests', 'release'),
  reportMiss: stageCall('interests', 'reportMiss'),
  lookUpFib: stageCall('interests', 'route'),
  offerSteering: stageCall('interests', 'offerSteering'),
  lookUpPit: stageCall('interests', 'findPending'),
  openEntry: stageCall('interests', 'openEntry'),
  takeOverEntry: stageCall('interests', 'takeOverEntry'),
  aggregate: stageCall('interests', 'joinEntry'),
  forwardInterest: stageCall('interests', 'forward'),
  nackNoRoute: stageCall('interests', 'refuseUnroutable'),
  nackCongestion: stageCall('interests', 'refuseCongested'),
  nackDuplicate: stageCall('interests', 'refuseDuplicate'),

  matchData: stageCall('data', 'match'),
  dropUnsolicited: stageCall('data', 'dropUnsolicited'),
  reportOriginData: stageCall('data', 'reportOriginData'),
  reportEntering: stageCall('data', 'reportEntering'),
  offerData: stageCall('data', 'offerToStrategy'),
  reportDelivery: stageCall('data', 'reportDelivery'),
  satisfyEntry: stageCall('data', 'satisfy'),
  relayData: stageCall('data', 'sendDirectly'),
  passOnNack: stageCall('data', 'passOnNack'),

  admitAddressed: stageCall('control', 'admit'),
  relayAddressed: stageCall('control', 'relay'),
  takePush: stageCall('control', 'takeInEdge'),
  takeSpill: stageCall('control', 'takeInCore'),
  deliverMessage: stageCall('control', 'deliver'),
} satisfies Record<string, (args: StepArguments) => void>;

export type GuardName = keyof typeof guards;
export type ActionName = keyof typeof actions;
