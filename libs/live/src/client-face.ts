import { DecodeError, Purpose, type FaceId, type Frame, type NackReason, type Packet } from '@icnlab/packets';
import type { Subscription } from 'rxjs';
import { readInterest, returnedInterest, type WireDetails } from './wire-details.js';
import type { ClientRequests, Request } from './client-requests.js';
import type { Dispatcher } from './dispatcher.js';
import type { Link } from './link.js';
import { textOf } from './name-key.js';

/** The face to a client, which may be anybody. It takes Interests only, and believes no header field. */
export class ClientFace {
  private readonly open = new Map<string, Request>();
  private readonly subscription: Subscription;
  /** What is answered at once is in time, even with a lifetime of 0. */
  private inHand: Request | undefined = undefined;

  constructor(
    private readonly face: FaceId,
    private readonly link: Link,
    private readonly dispatcher: Dispatcher,
    private readonly requests: ClientRequests,
  ) {
    this.subscription = dispatcher.open(face, (packet, details) => this.send(packet, details));
  }

  /** @throws DecodeError */
  receive({ payload, nack, pitToken }: Frame, sizeBytes: number): void {
    if (payload === undefined) return;
    const { dispatcher, requests } = this;
    const encoded = readInterest(payload);
    if (nack || encoded.interest.hopLimit === 0) throw new DecodeError('this Interest asks for nothing');
    dispatcher.traffic.bytesByPurpose[Purpose.request] += sizeBytes;
    const interest = dispatcher.interest(encoded, encoded.interest.nonce ?? Math.random() * 2 ** 32);
    const sender = pitToken ? String.fromCharCode(pitToken.length) + textOf(pitToken) : '\0';
    const request = requests.open(interest, sender + encoded.rule.key, pitToken, this.open);
    if (requests.exceedsShare(request)) this.refuse(request, 'congestion', encoded);
    else {
      this.inHand = request;
      dispatcher.receive(this.face, interest, encoded);
      this.inHand = undefined;
    }
  }

  /** What the client still waits for counts as failed. */
  close(): void {
    this.subscription.unsubscribe();
    for (const request of this.open.values()) this.requests.end(request);
  }

  private send(packet: Packet, details: WireDetails): void {
    if (packet.type !== 'data' && packet.type !== 'nack') return;
    const request = this.inHand?.token === packet.token ? this.inHand : this.requests.find(packet.token);
    if (request === undefined) return;
    if (packet.type === 'nack') return this.refuse(request, packet.reason, details);
    const isSent = this.transmit({ pitToken: request.pitToken, payload: details.payload?.bytes });
    if (details.payload?.end) this.requests.pastEndFilter.learn(details.payload.end);
    this.requests.end(request, isSent ? packet : undefined);
  }

  private refuse(request: Request, nack: NackReason, details: WireDetails): void {
    this.transmit({ pitToken: request.pitToken, nack, payload: returnedInterest(details, request.nonce) });
    this.requests.end(request);
  }

  private transmit(frame: Frame): boolean {
    return this.dispatcher.traffic.sentToHost(this.link.send(frame), Purpose.request);
  }
}
