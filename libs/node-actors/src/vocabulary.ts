import type { Forwarder, RouterEvent, Timer } from '@icnlab/forwarding';
import type { Control, Data, Interest, Nack, Push } from '@icnlab/packets';

/** What a guard or an action is called with. */
export interface StepArguments {
  readonly context: Forwarder;
  readonly event: RouterEvent;
}

type Guard = (args: StepArguments) => boolean;
type Action = (args: StepArguments) => void;

// Each step is reached by one kind of event only, which the statechart ensures and the casts assume.

/** Every test that a role machine can make. None changes anything. */
export const guards = {
  fromUser: ({ context, event }) => context.interests.isFromUser(event as Interest),
  storeHit: ({ context }) => context.interests.isHit(),
  legEnded: ({ context, event }) => context.interests.hasEndedLeg(event as Interest),
  leavingDomain: ({ context, event }) => context.interests.isLeavingDomain(event as Interest),
  noRoute: ({ context }) => context.interests.hasNoRoute(),
  repliedToElsewhere: ({ context }) => context.interests.isRepliedToElsewhere(),
  notPendingAndFits: ({ context }) => context.interests.isNewAndFits(),
  pitFull: ({ context }) => context.interests.hasNoRoom(),
  duplicateNonce: ({ context, event }) => context.interests.hasLooped(event as Interest),
  pendingTooLong: ({ context, event }) => context.interests.isOverdue(event as Interest),

  unsolicited: ({ context, event }) => context.data.isUnsolicited(event as Data),
  fromOrigin: ({ context, event }) => context.data.isFromOrigin(event as Data),
  fromCore: ({ context, event }) => context.data.isFromCore(event as Data),
  passingThrough: ({ context, event }) => context.data.isPassing(event as Data),
  awaitedByUser: ({ context }) => context.data.isAwaitedByUser(),
  nackIsCurrent: ({ context, event }) => context.data.isCurrent(event as Nack),

  forAnotherRouter: ({ context, event }) => context.control.isForAnother(event as Push | Control),
  pitTimer: ({ context, event }) => context.expiry.awaits(event as Timer),
  strategyTimer: ({ context, event }) => context.lifecycle.isStrategyTimer(event as Timer),
} satisfies Record<string, Guard>;

/** Every step that a role machine can take. */
export const actions = {
  startStrategy: ({ context }) => context.lifecycle.startStrategy(),
  forgetEverything: ({ context }) => context.lifecycle.forgetEverything(),
  wakeStrategy: ({ context, event }) => context.lifecycle.wakeStrategy(event as Timer),
  expireEntries: ({ context }) => context.expiry.sweep(),

  admitInterest: ({ context, event }) => context.interests.admit(event as Interest),
  classifyRequest: ({ context, event }) => context.interests.classify(event as Interest),
  lookUpStore: ({ context, event }) => context.interests.lookUp(event as Interest),
  answerFromStore: ({ context, event }) => context.interests.answer(event as Interest),
  releaseFromWaypoint: ({ context, event }) => context.interests.release(event as Interest),
  reportMiss: ({ context, event }) => context.interests.reportMiss(event as Interest),
  lookUpFib: ({ context, event }) => context.interests.route(event as Interest),
  offerSteering: ({ context, event }) => context.interests.offerSteering(event as Interest),
  lookUpPit: ({ context, event }) => context.interests.findPending(event as Interest),
  openEntry: ({ context, event }) => context.interests.openEntry(event as Interest),
  takeOverEntry: ({ context, event }) => context.interests.takeOverEntry(event as Interest),
  aggregate: ({ context, event }) => context.interests.joinEntry(event as Interest),
  forwardInterest: ({ context, event }) => context.interests.forward(event as Interest),
  nackNoRoute: ({ context, event }) => context.interests.refuse(event as Interest, 'no-route'),
  nackCongestion: ({ context, event }) => context.interests.refuse(event as Interest, 'congestion'),
  nackDuplicate: ({ context, event }) => context.interests.refuse(event as Interest, 'duplicate'),

  matchData: ({ context, event }) => context.data.match(event as Data),
  dropUnsolicited: ({ context, event }) => context.data.dropUnsolicited(event as Data),
  reportOriginData: ({ context, event }) => context.data.reportOriginData(event as Data),
  reportEntering: ({ context, event }) => context.data.reportEntering(event as Data),
  offerData: ({ context, event }) => context.data.offerToStrategy(event as Data),
  reportDelivery: ({ context, event }) => context.data.reportDelivery(event as Data),
  satisfyEntry: ({ context, event }) => context.data.satisfy(event as Data),
  relayData: ({ context, event }) => context.data.sendDirectly(event as Data),
  passOnNack: ({ context, event }) => context.data.passOnNack(event as Nack),

  admitAddressed: ({ context, event }) => context.control.admit(event as Push | Control),
  relayAddressed: ({ context, event }) => context.control.relay(event as Push | Control),
  takePush: ({ context, event }) => context.control.takeInEdge(event as Push),
  takeSpill: ({ context, event }) => context.control.takeInCore(event as Push),
  deliverMessage: ({ context, event }) => context.control.deliver(event as Control),
} satisfies Record<string, Action>;

export type GuardName = keyof typeof guards;
export type ActionName = keyof typeof actions;
