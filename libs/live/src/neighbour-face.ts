import {
  Data,
  decodeData,
  DecodeError,
  NO_REQUEST,
  NO_ROUTER,
  payloadKind,
  Push,
  relayInterest,
  RouterCodec,
  type FaceId,
  type Frame,
  type Packet,
  type RouterHeader,
} from '@icnlab/packets';
import {
  mayTravel,
  readInterest,
  returnedInterest,
  type EncodedInterest,
  type WireDetails,
} from './wire-details.js';
import type { Dispatcher } from './dispatcher.js';
import { NEIGHBOUR, type Link } from './link.js';
import { keyOf } from './name-key.js';
import { Payload } from './payload.js';
import { MatchRule } from './match-rule.js';

/** The face to a neighbour router. Only here are headers, pushes and control messages sent and believed. */
export class NeighbourFace {
  /** The connection on which the neighbour last proved itself; none while it is down. */
  link: Link | undefined = undefined;
  private readonly codec: RouterCodec;

  constructor(
    private readonly face: FaceId,
    private readonly dispatcher: Dispatcher,
  ) {
    this.codec = new RouterCodec(dispatcher.deployment.strategy);
    dispatcher.open(face, (packet, details) => this.send(packet, details));
  }

  attach(link: Link): void {
    const previous = this.link;
    this.link = link;
    link.allow(NEIGHBOUR);
    previous?.close();
  }

  /** @throws DecodeError */
  receive(frame: Frame, sizeBytes: number): void {
    const { payload } = frame;
    if (payload === undefined) return;
    this.dispatcher.traffic.receivedBytes[this.face] += sizeBytes;
    const kind = payloadKind(payload);
    if (kind === 'control') return this.receiveControl(payload);
    const header = this.codec.header(frame);
    if (kind === 'data') this.receiveContent(frame, payload, header, sizeBytes);
    else this.receiveInterest(frame, readInterest(payload), header);
  }

  private receiveInterest({ nack }: Frame, encoded: EncodedInterest, header: RouterHeader): void {
    const { dispatcher, face } = this;
    const { steering, replyTo, purpose, fields } = header;
    const { nonce = 0, hopLimit } = encoded.interest;
    if (nack)
      return dispatcher.nack(face, encoded, nack === 'unspecified' ? 'no-route' : nack, {
        nonce,
        steering,
        replyTo,
      });
    if (hopLimit === 0) throw new DecodeError('the HopLimit is used up');
    const interest = Object.assign(dispatcher.interest(encoded, nonce), {
      steering,
      replyTo,
      purpose,
      fields,
    });
    this.checkRouters([interest.waypoint, replyTo], NO_ROUTER);
    dispatcher.receive(face, interest, encoded);
  }

  private receiveContent(frame: Frame, bytes: Uint8Array, header: RouterHeader, sizeBytes: number): void {
    const { dispatcher, face } = this;
    const { steering, replyTo, purpose, aggregated, hops, source, fields, pushed } = header;
    this.checkRouters([source, replyTo], pushed ? 0 : NO_ROUTER);
    const wire = decodeData(bytes);
    const payload = new Payload(bytes, wire, dispatcher.clock.nowMs);
    const name = dispatcher.content(payload);
    if (pushed)
      return dispatcher.receive(face, new Push(name, source, replyTo, steering, NO_REQUEST, sizeBytes), {
        payload,
      });
    const data = Object.assign(new Data(name, source, fields, sizeBytes), {
      steering,
      replyTo,
      purpose,
      aggregated,
      hops,
    });
    dispatcher.receive(face, data, { payload, rule: MatchRule.answeredBy(frame, wire.name, payload) });
  }

  private receiveControl(bytes: Uint8Array): void {
    const control = this.codec.control(bytes, (name) => this.dispatcher.catalogue.intern(keyOf(name)));
    this.checkRouters([control.source, control.destination], 0);
    this.dispatcher.receive(this.face, control);
  }

  private checkRouters(routers: readonly number[], least: number): void {
    const { size } = this.dispatcher.deployment.network;
    if (routers.some((router) => router < least || router >= size))
      throw new DecodeError('there is no such router');
  }

  private send(packet: Packet, details: WireDetails): void {
    const { dispatcher, face, link } = this;
    const { traffic } = dispatcher;
    const encoded = details as EncodedInterest;
    if (packet.type === 'interest' && !mayTravel(encoded.interest))
      return dispatcher.nack(face, encoded, 'no-route', packet);
    const sizeBytes = link?.send(this.frameOf(packet, details)) ?? 0;
    traffic.sentBytes[face] += sizeBytes;
    traffic.bytesByPurpose[packet.purpose] += sizeBytes;
    if (sizeBytes > 0) return;
    traffic.drops[face]++;
    if (packet.type === 'interest') dispatcher.nack(face, encoded, link ? 'congestion' : 'no-route', packet);
  }

  private frameOf(packet: Packet, details: WireDetails): Frame {
    const { codec } = this;
    if (packet.type === 'control')
      return codec.controlFrame(packet, (id) => this.dispatcher.catalogue.nameOf(id));
    if (packet.type === 'nack') return codec.frame(packet, returnedInterest(details, packet.nonce));
    if (packet.type === 'interest')
      return codec.frame(packet, relayInterest((details as EncodedInterest).bytes, packet.nonce >>> 0));
    const frame = codec.frame(packet, (details.payload as Payload).bytes);
    const answers = packet.type === 'data' ? details.rule?.answersField : undefined;
    return answers ? { ...frame, fields: [answers, ...(frame.fields ?? [])] } : frame;
  }
}
