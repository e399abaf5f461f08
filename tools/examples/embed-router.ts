import { createStore, lru } from '@icnlab/cache';
import { Deployment, type RouterEvent } from '@icnlab/forwarding';
import { Name, NameTable } from '@icnlab/naming';
import { ActorRouter, roleMachines } from '@icnlab/node-actors';
import { lce } from '@icnlab/on-path';
import { NO_ROUTER, type Interest, type Packet } from '@icnlab/packets';
import { Random } from '@icnlab/random';
import { buildNetwork, topologyOf } from '@icnlab/topology';
import { Subject } from 'rxjs';

/** The program's own transport: plain calls, with names as text. */
export interface Bus {
  download(name: string): void;
  deliver(player: number, name: string): void;
}

/** A game's asset cache. It is a lower-border router whose clock is the game loop and whose faces are the bus. */
export class AssetCache {
  private readonly clock = { nowMs: 0 };
  private readonly catalogue = new NameTable();
  private readonly deployment: Deployment;
  private readonly router: ActorRouter;
  private readonly fromPlayers = new Subject<Packet>();
  private readonly fromServer = new Subject<Packet>();
  private readonly downloads = new Map<string, Interest>();
  private timers: { dueMs: number; event: RouterEvent }[] = [];
  private nonce = 0;

  constructor(bus: Bus, size: number) {
    const { catalogue, clock } = this;
    const random = Random.stream(1, 'assets');
    const network = buildNetwork(topologyOf([['game', 'server']]), {
      consumers: ['game'],
      origins: ['server'],
      random,
    });
    const capacity = { amount: size, unit: 'objects' } as const;
    const demand = { classes: [{ ratePerSecond: 1, alpha: 1, names: 1000 }] };
    this.deployment = new Deployment({
      strategy: lce,
      network,
      catalogue,
      demand,
      capacities: [capacity, capacity],
      seed: 1,
    });

    const [id, server] = [network.indexOf('game'), network.indexOf('server')];
    this.router = new ActorRouter(
      { id, deployment: this.deployment, store: createStore({ capacity, policy: lru, catalogue, random }) },
      {
        machine: roleMachines['lower-border'],
        clock,
        schedule: (delayMs, event) => this.timers.push({ dueMs: clock.nowMs + delayMs, event }),
      },
    );
    this.router.connect(this.router.state.faces.firstUser, this.fromPlayers).subscribe((packet) => {
      if (packet.type === 'data') bus.deliver(packet.token, `${catalogue.nameOf(packet.name)}`);
    });
    this.router.connect(network.faceTo(id, server), this.fromServer).subscribe((packet) => {
      if (packet.type !== 'interest') return;
      const name = `${catalogue.nameOf(packet.name)}`;
      this.downloads.set(name, packet);
      bus.download(name);
    });
    this.router.receive({ type: 'start' });
  }

  /** A player wants an asset. */
  request(player: number, name: string): void {
    const interest = this.deployment.interest(this.catalogue.intern(Name.parse(name)), ++this.nonce);
    interest.token = player;
    this.fromPlayers.next(interest);
  }

  /** The server has sent one. */
  downloaded(name: string): void {
    const interest = this.downloads.get(name);
    this.downloads.delete(name);
    if (interest) this.fromServer.next(this.deployment.answer(interest, NO_ROUTER));
  }

  /** One frame of the game loop. */
  tick(elapsedMs: number): void {
    const nowMs = (this.clock.nowMs += elapsedMs);
    const due = this.timers.filter(({ dueMs }) => dueMs <= nowMs);
    this.timers = this.timers.filter(({ dueMs }) => dueMs > nowMs);
    for (const { event } of due) this.router.receive(event);
  }
}
