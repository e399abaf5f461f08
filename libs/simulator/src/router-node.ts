import {
  createForwarder,
  type RouterEvent,
  type RouterHost,
  type RouterSetup,
  type RouterState,
} from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { ActorRouter, CompiledRouter } from '@icnlab/node-actors';
import type { FaceId, Packet } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import { Subject } from 'rxjs';
import type { Channel, Medium } from './channel.js';
import type { MachineSet } from './machine-set.js';
import type { Recipient } from './recipient.js';
import type { Scheduler } from './scheduler.js';

/** The two ways to run the role machines. They give identical results. */
export type Runtime = 'compiled' | 'actors';

/** What a node needs of the simulation around it. */
export interface NodeContext {
  readonly medium: Medium;
  readonly runtime: Runtime;
  readonly machines: MachineSet;
  /** Whether the last request has been settled, after which strategies' timers no longer fire. */
  isWindingDown(): boolean;
  heldAt(router: RouterId, name: NameId): boolean;
}

/** The simulator as one router's host. */
export class RouterNode implements RouterHost {
  readonly clock: Scheduler;
  private readonly router: CompiledRouter | ActorRouter;
  private readonly channels: Channel[] = [];
  /** An actor reports an error to its observers; the run must end with it, as it would if it were thrown. */
  private failure: { error: unknown } | undefined = undefined;

  constructor(
    setup: RouterSetup,
    private readonly context: NodeContext,
  ) {
    this.clock = context.medium.scheduler;
    this.router =
      context.runtime === 'compiled'
        ? new CompiledRouter(context.machines.compiled(setup.id), createForwarder(setup, this))
        : new ActorRouter(setup, {
            machine: context.machines.stock(setup.id),
            clock: this.clock,
            schedule: (delayMs, event) => this.schedule(delayMs, event),
            backlogMs: (face) => this.backlogMs(face),
            heldAt: (router, name) => this.heldAt(router, name),
            onError: (error) => (this.failure = { error }),
          });
  }

  get state(): RouterState {
    return this.router.state;
  }

  get status(): string {
    return this.router.status;
  }

  /** Makes a pair of channels one of the router's faces. */
  attach(face: FaceId, incoming: Channel, outgoing: Channel): void {
    this.channels[face] = outgoing;
    incoming.leadTo(this.router instanceof ActorRouter ? this.stream(this.router, face) : this.router, face);
  }

  send(face: FaceId, packet: Packet): void {
    this.channels[face].transmit(packet);
  }

  schedule(delayMs: number, event: RouterEvent): void {
    if (event.type !== 'timer') this.context.medium.inFlight++;
    this.clock.schedule(this.clock.nowMs + delayMs, this, event);
  }

  backlogMs(face: FaceId): number {
    return this.channels[face]?.backlogMs ?? 0;
  }

  heldAt(router: RouterId, name: NameId): boolean {
    return this.context.heldAt(router, name);
  }

  /** An event that the router scheduled has come due. */
  receive(event: RouterEvent): void {
    if (event.type !== 'timer') this.context.medium.inFlight--;
    else if (event.callback !== undefined && this.context.isWindingDown()) return;
    this.tell(event);
  }

  tell(event: RouterEvent): void {
    this.router.receive(event);
    if (this.failure) throw this.failure.error;
  }

  private stream(router: ActorRouter, face: FaceId): Recipient<Packet> {
    const incoming$ = new Subject<Packet>();
    router.connect(face, incoming$).subscribe((packet) => this.send(face, packet));
    return {
      receive: (packet) => {
        incoming$.next(packet);
        if (this.failure) throw this.failure.error;
      },
    };
  }
}
