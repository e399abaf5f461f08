import { NO_ROUTER, type FaceId } from '@icnlab/packets';
import type { CaRouter, Kind, Message } from './protocol.js';

interface Letter {
  readonly post: () => void;
  readonly deadlineMs: number;
  next: Letter | undefined;
}

/**
 * Takes messages one hop toward their addressee, at the lowest priority: each waits until its link is idle.
 * Reports converge on a sensing node and its rankings all leave at once, yet they take no place in any link's
 * queue, and hold up an Interest or Data by one message at most.
 */
export class Courier {
  /** By face, the end of the line of messages that wait. Each line's timer holds its start. */
  private readonly last: (Letter | undefined)[];

  /** @param patienceMs How long a message may wait. */
  constructor(
    private readonly router: CaRouter,
    private readonly patienceMs: number,
  ) {
    this.last = router.neighbours.map(() => undefined);
  }

  /** Sends a message on. With no route, it is lost. */
  send<K extends Kind>(kind: K, message: Message<K>): void {
    const { router } = this;
    if (message.to === router.id) return router.send(router.id, kind, message);
    const next = router.nextHop(message.to);
    if (next === NO_ROUTER) return;
    const face = router.network.faceTo(router.id, next);
    if (this.last[face] !== undefined || router.backlogMs(face) > 0) this.hold(face, kind, message);
    else router.send(next, kind, message);
  }

  private hold<K extends Kind>(face: FaceId, kind: K, message: Message<K>): void {
    const { router } = this;
    const letter: Letter = {
      post: () => router.send(router.neighbours[face], kind, message),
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
