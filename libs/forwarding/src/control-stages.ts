import { refusePromise } from '@icnlab/input';
import { NO_NAME } from '@icnlab/naming';
import { NO_REQUEST, type Control, type Push } from '@icnlab/packets';
import { NO_FACE } from './faces.js';
import type { RouterState } from './router-state.js';

/** The actions and guards for packets that routers address to each other: pushes and control messages. */
export class ControlStages {
  constructor(private readonly state: RouterState) {}

  admitAddressed(packet: Push | Control): void {
    if (packet.type === 'push') this.state.attendTo(packet.name, packet.request, true);
    else this.state.attendTo(NO_NAME, NO_REQUEST);
  }

  forAnotherRouter(packet: Push | Control): boolean {
    return packet.destination !== this.state.id;
  }

  /**
   * Sends a packet one hop on. One for a neighbour starts on the link between them, so that talk among
   * neighbours needs no routes; one for this router itself crosses no link and costs nothing.
   */
  relayAddressed(packet: Push | Control): void {
    const { state } = this;
    const { source, destination } = packet;
    if (destination === state.id) return state.host.schedule(0, packet);
    let face = source === state.id ? state.faces.neighbours.indexOf(destination) : NO_FACE;
    if (face === NO_FACE) face = state.fib.faceToward(destination);

    const name = packet.type === 'push' ? packet.name : NO_NAME;
    if (face === NO_FACE) return state.trace?.('drop', name, NO_FACE, 'no-route', destination);
    if (packet.type === 'push') state.trace?.('send-push', name, face, undefined, destination);
    else state.trace?.('send-control', name, face, packet.kind, destination);
    state.host.send(face, packet);
  }

  onEdgePush(push: Push): void {
    this.state.trace?.('receive-push', push.name, push.face, undefined, push.source);
    refusePromise(this.state.hooks.onEdgePush?.(push), 'onPush');
  }

  onCorePush(push: Push): void {
    this.state.trace?.('receive-push', push.name, push.face, undefined, push.source);
    refusePromise(this.state.hooks.onCorePush?.(push), 'onPush');
  }

  onMessage(control: Control): void {
    refusePromise(this.state.hooks.onMessage[control.kind]?.(control.body as never, control), 'onMessage');
  }
}
