import type { Router } from '@icnlab/forwarding';
import type { Body, MessageSpecs } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';

/** What a flooded message starts with: who sent it first, when, and the links crossed on arrival. */
export const FLOOD_HEADER = { sender: 'u32', timestampMs: 'f64', hops: 'u8' } as const;

type Header = Body<typeof FLOOD_HEADER>;

/** One router's part in spreading messages hop by hop, which is to pass each on once. */
export class Flood<M extends MessageSpecs> {
  private readonly latest = new Map<RouterId, { readonly header: Header; readonly heardMs: number }>();

  /** @param memoryMs How long a sender's timestamp is held against it: a restart may set its clock back. */
  constructor(
    private readonly router: Router<M, never>,
    private readonly memoryMs: number,
  ) {}

  /** The header of a message that starts here. */
  start(): Header {
    return { sender: this.router.id, timestampMs: this.router.nowMs, hops: 1 };
  }

  /**
   * Notes a message, and tells whether it is news. A duplicate is news only if it came over fewer links: the
   * copy that overtook it on a longer way had less of its scope left.
   */
  accepts({ sender, timestampMs, hops }: Header): boolean {
    const { id, nowMs } = this.router;
    if (sender === id) return false;
    const known = this.latest.get(sender);
    if (known !== undefined && nowMs - known.heardMs < this.memoryMs) {
      const newerByMs = timestampMs - known.header.timestampMs;
      if (newerByMs < 0 || (newerByMs === 0 && hops >= known.header.hops)) return false;
    }
    this.latest.set(sender, { header: { sender, timestampMs, hops }, heardMs: nowMs });
    return true;
  }

  /** Sends to every neighbour but the message's first sender and the one that it came from. */
  spread<K extends keyof M & string>(kind: K, body: Body<M[K]> & Header, cameFrom?: RouterId): void {
    for (const neighbour of this.router.neighbours) {
      if (neighbour !== cameFrom && neighbour !== body.sender) this.router.send(neighbour, kind, body);
    }
  }
}
