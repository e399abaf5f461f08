import { DecodeError, type Frame } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import type { ClientFace } from './client-face.js';
import { greetingIn, type Handshake } from './handshake.js';
import type { Link, LinkUser } from './link.js';
import type { NeighbourFace } from './neighbour-face.js';

/** What a router does as it learns who is at the other end of a connection. */
export interface PeerHandlers {
  /** Absent where the router made the call, and so expects nobody but its neighbour. */
  asClient?(): ClientFace;
  asNeighbour(router: RouterId): NeighbourFace;
  onBadGreeting?(): void;
  onLoss(neighbour: NeighbourFace): void;
}

const HELLO_INTERVAL_MS = 1000;
const MAX_SILENT_INTERVALS = 15;

/** Whoever is at the other end of a connection: a client, unless it proves to be a neighbour. */
export class Peer implements LinkUser {
  private client: ClientFace | undefined = undefined;
  private neighbour: NeighbourFace | undefined = undefined;
  private hasGreeted = false;
  private silentIntervals = 0;
  private watch: ReturnType<typeof setInterval> | undefined = undefined;

  constructor(
    private readonly link: Link,
    private readonly handshake: Handshake,
    private readonly handlers: PeerHandlers,
  ) {}

  /** Says hello now and every second: that repeats a lost handshake, and finds out a neighbour that is gone. */
  keepGreeting(): void {
    const greet = (): void => void this.link.send(this.handshake.hello());
    this.closeWhenSilent(greet);
    greet();
  }

  onFrame(frame: Frame, sizeBytes: number): void {
    const greeting = greetingIn(frame);
    if (greeting) this.hear(greeting);
    else if (this.neighbour) this.neighbour.receive(frame, sizeBytes);
    else if (this.hasGreeted || !this.handlers.asClient) throw new DecodeError('the peer has proved nothing');
    else (this.client ??= this.handlers.asClient()).receive(frame, sizeBytes);
    if (this.neighbour) this.silentIntervals = 0;
  }

  onClose(): void {
    clearInterval(this.watch);
    this.client?.close();
    if (this.neighbour) this.handlers.onLoss(this.neighbour);
  }

  private hear(greeting: Uint8Array): void {
    const progress = this.handshake.hear(greeting);
    if (progress === undefined) {
      this.handlers.onBadGreeting?.();
      throw new DecodeError('the greeting is malformed, or proves nothing');
    }
    this.hasGreeted = true;
    if (progress.reply) this.link.send(progress.reply);
    if (progress.proven === undefined) return;
    // The end that was called watches too: over UDP, nothing else tells it that the caller is gone.
    this.closeWhenSilent();
    this.neighbour ??= this.handlers.asNeighbour(progress.proven);
  }

  private closeWhenSilent(meanwhile?: () => void): void {
    this.watch ??= setInterval(
      () => (++this.silentIntervals < MAX_SILENT_INTERVALS ? meanwhile?.() : this.link.close()),
      HELLO_INTERVAL_MS,
    );
  }
}
