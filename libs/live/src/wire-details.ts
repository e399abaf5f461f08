import { Component } from '@icnlab/naming';
import { decodeInterest, encodeInterest, type WireInterest } from '@icnlab/packets';
import type { Payload } from './payload.js';
import { MatchRule } from './match-rule.js';

/** An Interest as it arrived, or as a Nack returned it. */
export interface EncodedInterest {
  readonly rule: MatchRule;
  readonly interest: WireInterest;
  readonly bytes: Uint8Array;
}

/** What comes with a packet from the wire, and its struct does not hold. Replies and copies share it. */
export type WireDetails = Partial<EncodedInterest> & { readonly payload?: Payload };

const DEFAULT_LIFETIME_MS = 4000;
/** A longer wait would let one Interest hold a name, and its retransmissions, for as long as it liked. */
const MAX_LIFETIME_MS = 60_000;

/** @throws DecodeError */
export function readInterest(bytes: Uint8Array): EncodedInterest {
  const interest = decodeInterest(bytes);
  return { rule: MatchRule.of(interest), interest, bytes };
}

/** For an Interest of the router's own. */
export function ownInterest(interest: WireInterest): EncodedInterest {
  return { rule: MatchRule.of(interest), interest, bytes: encodeInterest(interest) };
}

/** How long an Interest stays pending here. */
export function lifetimeOf({ lifetimeMs = DEFAULT_LIFETIME_MS }: WireInterest): number {
  return Math.min(lifetimeMs, MAX_LIFETIME_MS);
}

/** Whether an Interest may leave the router: it has a hop left, and is not under `/localhost`. */
export function mayTravel({ hopLimit = Infinity, name }: WireInterest): boolean {
  return hopLimit > 1 && !name.components[0].equals(Component.generic('localhost'));
}

/** The Interest that a Nack returns to the sender of an Interest with the same match rule. */
export function returnedInterest(details: WireDetails, nonce: number): Uint8Array {
  return encodeInterest({ ...(details.interest as WireInterest), nonce: nonce >>> 0 });
}
