import type { Body, FaceId, MessageSpecs } from '@icnlab/packets';
import type { Router } from './router.js';

/** What an {@link Outbox} counts. A strategy that has one declares these among its `counters`. */
export const OUTBOX_COUNTERS = {
  withheld: 'Control messages given up because their link stayed busy for a whole period',
} as const;

interface Letter {
  readonly post: () => void;
  readonly deadlineMs: number;
  next: Letter | undefined;
}

/**
 * Sends control messages to neighbours at the lowest priority: each waits until its link is idle. However many
 * there are, they take no place in the link's queue, and hold up an Interest or Data by one message at most.
 */
export class Outbox<M extends MessageSpecs> {
  /** By face, the end of the line of messages that wait. Each line's timer holds its start. */
  private readonly last: (Letter | undefined)[];

  /** @param patienceMs How long a message may wait. */
  constructor(
    private readonly router: Router<M, keyof typeof OUTBOX_COUNTERS>,
    private readonly patienceMs: number,
  ) {
    this.last = router.neighbours.map(() => undefined);
  }

  /** Sends a message to the router behind a face, after those that already wait for it. */
  send<K extends keyof M & string>(face: FaceId, kind: K, body: Body<M[K]>): void {
    const { router } = this;
    if (this.last[face] !== undefined || router.backlogMs(face) > 0) this.hold(face, kind, body);
    else router.send(router.neighbours[face], kind, body);
  }

  private hold<K extends keyof M & string>(face: FaceId, kind: K, body: Body<M[K]>): void {
    const { router } = this;
    const letter: Letter = {
      post: () => router.send(router.neighbours[face], kind, body),
      deadlineMs: router.nowMs + this.patienceMs,
      next: undefined,
    };
    const before = this.last[face];
    this.last[face] = letter;
    if (before === undefined) this.drain(face, letter);
    else before.next = letter;
  }

  private drain(face: FaceId, first: Letter): void {
    const { router } = this;
    for (let letter: Letter | undefined = first; letter !== undefined; letter = letter.next) {
      const backlogMs = router.backlogMs(face);
      if (letter.deadlineMs < router.nowMs + backlogMs) router.count('withheld');
      else if (backlogMs === 0) letter.post();
      else return router.after(backlogMs, this.drain.bind(this, face, letter));
    }
    this.last[face] = undefined;
  }
}
