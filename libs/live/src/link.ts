import {
  decodeFrame,
  DecodeError,
  Fragmenter,
  MAX_PACKET_BYTES,
  Reassembler,
  type Frame,
} from '@icnlab/packets';
import type { Transport } from './transport.js';

/** What a peer is allowed. */
export interface LinkLimits {
  /** Beyond this, what it does not read is dropped. */
  readonly backlogBytes: number;
  /** Once put together from fragments. */
  readonly packetBytes: number;
}

const MIB = 2 ** 20;

export const CLIENT: LinkLimits = { backlogBytes: 2 * MIB, packetBytes: MAX_PACKET_BYTES };
/** A control message may list a whole store. */
export const NEIGHBOUR: LinkLimits = { backlogBytes: 16 * MIB, packetBytes: 4 * MIB };

/** Whoever listens to a link. */
export interface LinkUser {
  /** Takes a whole frame. It may throw a `DecodeError` to refuse it. */
  onFrame(frame: Frame, sizeBytes: number): void;
  onClose(): void;
}

/** NDNLPv2 over one transport, in bounded memory. */
export class Link {
  private limits = CLIENT;
  private reassembler = new Reassembler(CLIENT.packetBytes);
  private readonly fragmenter: Fragmenter;
  private user: LinkUser | undefined = undefined;
  private isOpen = true;
  /** Of the fragments since the last whole frame. */
  private partBytes = 0;

  constructor(
    private readonly transport: Transport,
    private readonly onRefusal: () => void,
  ) {
    this.fragmenter = new Fragmenter(transport.mtuBytes);
  }

  listen(user: LinkUser): void {
    this.user = user;
    this.transport.frames$.subscribe({
      next: (bytes) => this.receive(bytes, user),
      complete: () => this.close(),
    });
  }

  allow(limits: LinkLimits): void {
    if (limits === this.limits) return;
    this.limits = limits;
    this.reassembler = new Reassembler(limits.packetBytes);
  }

  /** The bytes that were sent; 0 if the frame was dropped. */
  send(frame: Frame): number {
    if (!this.isOpen || this.transport.backlogBytes > this.limits.backlogBytes) return 0;
    let sizeBytes = 0;
    for (const bytes of this.fragmenter.encode(frame)) {
      sizeBytes += bytes.length;
      this.transport.send(bytes);
    }
    return sizeBytes;
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.transport.close();
    this.user?.onClose();
  }

  private receive(bytes: Uint8Array, user: LinkUser): void {
    if (!this.isOpen) return;
    try {
      if (bytes.length > MAX_PACKET_BYTES) throw new DecodeError('the packet is too large');
      const frame = this.reassembler.accept(decodeFrame(bytes));
      const sizeBytes = this.partBytes + bytes.length;
      this.partBytes = frame ? 0 : sizeBytes;
      if (frame) user.onFrame(frame, sizeBytes);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.partBytes = 0;
      this.onRefusal();
    }
  }
}
