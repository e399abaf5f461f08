import type { ContentStore } from '@icnlab/cache';
import { NO_NAME, type NameId } from '@icnlab/naming';
import { NO_REQUEST, NO_ROUTER, type FaceId } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import type { Deployment } from './deployment.js';
import { Faces, NO_FACE } from './faces.js';
import { Fib } from './fib.js';
import { HookTable } from './hooks.js';
import type { Clock, RouterHost } from './host.js';
import { Pit } from './pit.js';
import { RouterCounters, type RouterAction, type RouterStep } from './router-step.js';

/** What it takes to make one router. */
export interface RouterSetup {
  readonly id: RouterId;
  readonly deployment: Deployment;
  readonly store: ContentStore;
}

/** The tables of one router. Its machine changes them; its host may read them. */
export class RouterState {
  readonly id: RouterId;
  readonly deployment: Deployment;
  readonly clock: Clock;
  readonly store: ContentStore;
  readonly pit: Pit;
  readonly fib: Fib;
  readonly faces: Faces;
  readonly counters: RouterCounters;
  /** None while the router is down. */
  hooks = new HookTable({}, {});
  /** How often the router has gone down. */
  incarnation = 0;
  /** Hears of every step. While there is none, no step is built. */
  tracer: ((step: RouterStep) => void) | undefined = undefined;
  /** The name and the request of the event in hand, to which traces put down what the strategy does. */
  currentName: NameId = NO_NAME;
  currentRequest = NO_REQUEST;
  /** Whether that event brings the content itself. */
  contentInHand = false;

  constructor(
    { id, deployment, store }: RouterSetup,
    readonly host: RouterHost,
  ) {
    const { network, announcements, strategy } = deployment;
    this.id = id;
    this.deployment = deployment;
    this.clock = host.clock;
    this.store = store;
    this.pit = new Pit(host.clock, deployment.pitLimit);
    this.faces = new Faces(network, id, announcements.sites);
    this.fib = new Fib(id, this.faces, announcements.sites, network.routes);
    this.counters = new RouterCounters(Object.keys(strategy.counters));
  }

  /** Notes what the event in hand is about. */
  attendTo(name: NameId, request: number, contentInHand = false): void {
    this.contentInHand = contentInHand;
    this.currentName = name;
    this.currentRequest = request;
  }

  trace(
    action: RouterAction,
    name: NameId,
    face: FaceId = NO_FACE,
    detail?: string,
    peer: RouterId = NO_ROUTER,
  ): void {
    this.tracer?.({
      timeMs: this.clock.nowMs,
      router: this.id,
      action,
      name,
      request: this.currentRequest,
      face,
      peer,
      detail,
    });
  }
}
