import {
  Data,
  decodeData,
  DecodeError,
  NO_ROUTER,
  payloadKind,
  Purpose,
  relayInterest,
  type FaceId,
  type Frame,
  type Interest,
  type NackReason,
} from '@icnlab/packets';
import { mayTravel, readInterest, type EncodedInterest } from './wire-details.js';
import type { Dispatcher } from './dispatcher.js';
import { CLIENT, NEIGHBOUR, type Link } from './link.js';
import { Payload } from './payload.js';
import { MatchRule } from './match-rule.js';

interface Wait {
  readonly interest: Interest;
  readonly rule: MatchRule;
  readonly sentMs: number;
  readonly expiresMs: number;
}

/**
 * The face to an origin, which speaks plain NDN. A simulated origin echoes an Interest's steering and fields;
 * here they wait at the gateway, and rejoin the Data when it comes.
 */
export class OriginFace {
  link: Link | undefined = undefined;
  /** How many Interests wait for the origin. */
  waitCount = 0;
  /** By match rule: one for each way in which it was steered here. */
  private readonly waits = new Map<string, Wait[]>();
  private digestCount = 0;

  constructor(
    private readonly face: FaceId,
    private readonly dispatcher: Dispatcher,
  ) {
    dispatcher.open(
      face,
      (packet, details) => packet.type === 'interest' && this.send(packet, details as EncodedInterest),
    );
  }

  attach(link: Link): void {
    const previous = this.link;
    this.link = link;
    link.allow({ backlogBytes: NEIGHBOUR.backlogBytes, packetBytes: CLIENT.packetBytes });
    previous?.close();
  }

  /** @throws DecodeError */
  receive({ payload, nack }: Frame, sizeBytes: number): void {
    if (payload === undefined) return;
    if (nack) this.receiveNack(readInterest(payload), nack === 'unspecified' ? 'no-route' : nack, sizeBytes);
    else if (payloadKind(payload) === 'data') this.receiveData(payload, sizeBytes);
    else throw new DecodeError('an origin only answers');
  }

  /** Ends the waits whose lifetime is over, and any for Interests sent before `cutoffMs`. */
  expire(cutoffMs: number): void {
    const { nowMs } = this.dispatcher.clock;
    for (const key of [...this.waits.keys()])
      this.take(key, ({ sentMs, expiresMs }) => expiresMs < nowMs || sentMs < cutoffMs);
  }

  private send(interest: Interest, encoded: EncodedInterest): void {
    const { dispatcher, face, link } = this;
    const { traffic, deployment, catalogue, clock } = dispatcher;
    const { rule } = encoded;
    if (!mayTravel(encoded.interest)) return dispatcher.nack(face, encoded, 'no-route', interest);
    if (this.waitCount >= deployment.pitLimit) return dispatcher.nack(face, encoded, 'congestion', interest);
    const sizeBytes = link?.send({ payload: relayInterest(encoded.bytes, interest.nonce >>> 0) }) ?? 0;
    if (!traffic.sentToHost(sizeBytes, interest.purpose)) {
      return dispatcher.nack(face, encoded, link ? 'congestion' : 'no-route', interest);
    }
    traffic.originRequests[catalogue.classOf(interest.name)]++;

    const [earlier] = this.take(
      rule.key,
      (wait) => wait.interest.steering === interest.steering && wait.interest.replyTo === interest.replyTo,
    );
    const expiresMs = Math.max(clock.nowMs + interest.lifetimeMs, earlier?.expiresMs ?? 0);
    this.waits.set(rule.key, [
      ...(this.waits.get(rule.key) ?? []),
      { interest, rule, sentMs: clock.nowMs, expiresMs },
    ]);
    this.count(rule, 1);
  }

  private receiveData(bytes: Uint8Array, sizeBytes: number): void {
    const { dispatcher } = this;
    const wire = decodeData(bytes);
    const payload = new Payload(bytes, wire, dispatcher.clock.nowMs);
    const keys = MatchRule.keysSatisfiedBy(wire.name, payload, this.digestCount > 0);
    const waits = keys.flatMap((key) => this.take(key, () => true));
    dispatcher.traffic.bytesByPurpose[waits[0]?.interest.purpose ?? Purpose.request] += sizeBytes;
    if (waits.length === 0) dispatcher.state.counters.unsolicitedData++;
    for (const { interest, rule } of waits) {
      const { steering, replyTo, purpose, request, fields } = interest;
      const data = new Data(dispatcher.content(payload), NO_ROUTER, fields, sizeBytes);
      Object.assign(data, { steering, replyTo, purpose, request, hops: 1 });
      dispatcher.receive(this.face, data, { payload, rule });
    }
  }

  private receiveNack(encoded: EncodedInterest, reason: NackReason, sizeBytes: number): void {
    const { nonce } = encoded.interest;
    this.dispatcher.traffic.bytesByPurpose[Purpose.request] += sizeBytes;
    for (const { interest } of this.take(encoded.rule.key, (wait) => wait.interest.nonce >>> 0 === nonce)) {
      this.dispatcher.nack(this.face, encoded, reason, interest);
    }
  }

  /** Removes and returns the waits for a rule that pass a test. */
  private take(key: string, test: (wait: Wait) => boolean): Wait[] {
    const waits = this.waits.get(key) ?? [];
    const taken = waits.filter(test);
    if (taken.length === 0) return taken;
    if (taken.length === waits.length) this.waits.delete(key);
    else
      this.waits.set(
        key,
        waits.filter((wait) => !test(wait)),
      );
    for (const { rule } of taken) this.count(rule, -1);
    return taken;
  }

  private count(rule: MatchRule, change: number): void {
    this.waitCount += change;
    if (rule.digest !== undefined) this.digestCount += change;
  }
}
