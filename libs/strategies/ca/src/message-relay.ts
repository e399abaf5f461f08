import { Outbox } from '@icnlab/forwarding';
import { NO_ROUTER } from '@icnlab/packets';
import type { CaRouter, Kind, Message, MESSAGES } from './protocol.js';

/**
 * Takes messages one hop toward their addressee, at the lowest priority. Reports converge on a sensing node and
 * its rankings all leave at once, which would otherwise fill the links' queues.
 */
export class MessageRelay {
  private readonly outbox: Outbox<typeof MESSAGES>;

  /** @param patienceMs How long a message may wait. */
  constructor(
    private readonly router: CaRouter,
    patienceMs: number,
  ) {
    this.outbox = new Outbox(router, patienceMs);
  }

  /** Sends a message on. With no route, it is lost. */
  send<K extends Kind>(kind: K, message: Message<K>): void {
    const { router } = this;
    if (message.to === router.id) return router.send(router.id, kind, message);
    const next = router.nextHop(message.to);
    if (next !== NO_ROUTER) this.outbox.send(router.network.faceTo(router.id, next), kind, message);
  }
}
