import type { RouterState } from '@icnlab/forwarding';
import { quote } from '@icnlab/input';
import type { RouterActor } from '@icnlab/node-actors';
import type { FaceId } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import { ClientFace } from './client-face.js';
import { ClientRequests } from './client-requests.js';
import { deploy, type LiveSetup } from './deploy.js';
import { Dispatcher } from './dispatcher.js';
import { Handshake, linkSecret } from './handshake.js';
import { Link, type LinkUser } from './link.js';
import { NeighbourFace } from './neighbour-face.js';
import { DEFAULT_MAX_CLIENTS, type LiveOptions } from './options.js';
import { OriginFace } from './origin-face.js';
import { Peer, type Reception } from './peer.js';
import type { RouterContext } from './router-context.js';
import type { Traffic } from './traffic.js';
import type { Transport } from './transport.js';

const SWEEP_INTERVAL_MS = 250;

/** One router on a real clock: its role machine as a stock XState actor, with faces over any transport. */
export class LiveRouter {
  private readonly setup: LiveSetup;
  private readonly dispatcher: Dispatcher;
  private readonly requests: ClientRequests;
  private readonly neighbours = new Map<RouterId, NeighbourFace>();
  private readonly origins = new Map<number, OriginFace>();
  private readonly secret: Uint8Array;
  private readonly links = new Set<Link>();
  /** The connections that have proved nothing, from the one that has been silent longest. */
  private readonly strangers = new Set<Link>();
  private nextClientFace: FaceId;

  constructor(
    readonly id: RouterId,
    private readonly options: LiveOptions,
    private readonly context: RouterContext,
  ) {
    this.setup = deploy(id, options);
    const dispatcher = (this.dispatcher = new Dispatcher(this.setup, context.clock, context.onError));
    this.requests = new ClientRequests(dispatcher, context.nextRequestId, context.onRequest);
    this.secret = linkSecret(options.key, dispatcher.deployment);
    const { faces } = dispatcher.state;
    faces.neighbours.forEach((neighbour, face) =>
      this.neighbours.set(neighbour, new NeighbourFace(face, dispatcher)),
    );
    dispatcher.deployment.announcements.sites.forEach(({ router }, origin) => {
      if (router === id) this.origins.set(origin, new OriginFace(faces.ofOrigin(origin), dispatcher));
    });
    this.nextClientFace = faces.firstUser;
  }

  /** Its tables, for reading. */
  get state(): RouterState {
    return this.dispatcher.state;
  }

  /** The name of the state that the machine rests in. */
  get status(): string {
    return this.dispatcher.router.status;
  }

  get actor(): RouterActor {
    return this.dispatcher.router.actor;
  }

  get traffic(): Readonly<Traffic> {
    return this.dispatcher.traffic;
  }

  /** A key for each name held, which is the same at every router. */
  heldKeys(): string[] {
    return this.setup.store.keys();
  }

  isLinkedTo(neighbour: RouterId): boolean {
    return this.neighbours.get(neighbour)?.link !== undefined;
  }

  hasOrigin(origin: number): boolean {
    return this.origins.get(origin)?.link !== undefined;
  }

  /** Takes a connection that somebody made: a client, unless it proves to be a neighbour. */
  accept(transport: Transport): void {
    const link = this.linkOver(transport);
    this.strangers.add(link);
    this.meet(link, (router) => this.neighbours.has(router), {
      asClient: () => new ClientFace(this.nextClientFace++, link, this.dispatcher, this.requests),
    });
    if (this.strangers.size > (this.options.maxClients ?? DEFAULT_MAX_CLIENTS))
      [...this.strangers][0].close();
  }

  /** Takes a connection made to a neighbour's address. It is closed if the neighbour falls silent. */
  call(neighbour: RouterId, transport: Transport): void {
    const { ids } = this.options.network;
    const warning = `the router at the address of ${quote(ids[neighbour])} has another id, key or scenario`;
    this.meet(this.linkOver(transport), (router) => router === neighbour, {
      onBadGreeting: () => this.context.onWarning(warning),
    }).keepGreeting();
  }

  /** Takes a connection to one of its origins, in place of any earlier one. */
  attachOrigin(origin: number, transport: Transport): void {
    const face = this.origins.get(origin);
    if (face === undefined) throw new RangeError(`origin ${origin} does not attach to this router`);
    const link = this.linkOver(transport);
    face.attach(link);
    this.listen(link, {
      onFrame: (frame, sizeBytes) => face.receive(frame, sizeBytes),
      onClose: () => this.detach(face, link),
    });
    this.context.onChange();
  }

  /** Starts the strategy. Until then, packets are dropped. */
  start(): void {
    this.dispatcher.dispatch({ type: 'start' });
    this.sweep();
  }

  /** Closes every connection and ends every timer. The tables stay as they are. */
  stop(): void {
    this.dispatcher.stop();
    for (const link of this.links) link.close();
  }

  private linkOver(transport: Transport): Link {
    const link = new Link(transport, () => this.dispatcher.traffic.refused++);
    this.links.add(link);
    return link;
  }

  private listen(link: Link, user: LinkUser): void {
    link.listen({
      onFrame: (frame, sizeBytes) => {
        if (this.strangers.delete(link)) this.strangers.add(link);
        // Here, between packets, no id is in anybody's hand.
        if (this.setup.catalogue.isCrowded) this.releaseNames();
        user.onFrame(frame, sizeBytes);
      },
      onClose: () => {
        this.links.delete(link);
        this.strangers.delete(link);
        user.onClose();
      },
    });
  }

  private meet(link: Link, isExpected: (router: RouterId) => boolean, reception: Partial<Reception>): Peer {
    const peer = new Peer(link, new Handshake(this.secret, this.id, isExpected), {
      ...reception,
      asNeighbour: (router) => {
        const face = this.neighbours.get(router) as NeighbourFace;
        this.strangers.delete(link);
        face.attach(link);
        this.context.onChange();
        return face;
      },
      onLoss: (face) => this.detach(face, link),
    });
    this.listen(link, peer);
    return peer;
  }

  private detach(face: NeighbourFace | OriginFace, link: Link): void {
    if (face.link !== link) return;
    face.link = undefined;
    this.context.onChange();
  }

  private sweep(): void {
    this.requests.expire();
    for (const origin of this.origins.values()) origin.expire();
    this.dispatcher.after(SWEEP_INTERVAL_MS, () => this.sweep());
  }

  private releaseNames(): void {
    const { store, pit } = this.state;
    const pending = pit.all().map(({ name }) => name);
    this.setup.catalogue.release(new Set([...store.names(), ...pending, ...this.requests.names()]));
  }
}
