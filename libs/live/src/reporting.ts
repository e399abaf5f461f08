import {
  snapshotRouters,
  type NetworkDescription,
  type NetworkSnapshot,
  type RequestOutcome,
} from '@icnlab/metrics';
import { NO_ROUTER } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import type { LiveRouter } from './live-router.js';

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function columnSums(rows: readonly (readonly number[])[]): number[] {
  return rows[0].map((_, column) => sum(rows.map((row) => row[column])));
}

/**
 * Puts what routers do in the terms of `@icnlab/metrics`. Only the routers of this process, and the links among
 * them, are described: zeros for the others would pass for measurements.
 */
export class Reporting {
  readonly description: NetworkDescription;
  private readonly positions: ReadonlyMap<RouterId, number>;
  /** The router and the face of each direction of each described link. */
  private readonly directions: readonly (readonly [LiveRouter, number])[];

  constructor(private readonly routers: readonly LiveRouter[]) {
    const { network, capacities, catalogue, strategy } = routers[0].state.deployment;
    this.positions = new Map(routers.map(({ id }, position) => [id, position]));
    const links = network.links.filter(({ a, b }) => this.positions.has(a) && this.positions.has(b));
    this.directions = links.flatMap(({ a, b }) => [
      [routers[this.positionOf(a)], network.faceTo(a, b)] as const,
      [routers[this.positionOf(b)], network.faceTo(b, a)] as const,
    ]);
    this.description = {
      type: 'description',
      routers: routers.map(({ id }) => ({
        id: network.ids[id],
        role: network.role(id),
        capacity: capacities[id],
      })),
      // Sockets are not held to the scenario's bandwidths, so a load would mean nothing.
      links: links.map(({ a, b }) => ({
        a: this.positionOf(a),
        b: this.positionOf(b),
        bandwidthBps: Infinity,
      })),
      classes: catalogue.classes.map(({ name }) => name),
      counters: Object.keys(strategy.counters),
      warmupMs: 0,
    };
  }

  /** With its routers numbered as in the description. A store in another process gets the number after the last. */
  outcome(outcome: RequestOutcome): RequestOutcome {
    const source = outcome.source === NO_ROUTER ? NO_ROUTER : this.positionOf(outcome.source);
    return { ...outcome, router: this.positionOf(outcome.router), source };
  }

  snapshot(timeMs: number): NetworkSnapshot {
    const { routers, directions } = this;
    const traffic = routers.map((router) => router.traffic);
    const linkDrops = directions.map(([router, face]) => router.traffic.drops[face]);
    return {
      type: 'snapshot',
      timeMs,
      // One at a time, because each router numbers names in its own way.
      routers: routers.map((router) => snapshotRouters([router]).routers[0]),
      distinctObjects: new Set(routers.flatMap((router) => router.heldKeys())).size,
      linkBytes: Float64Array.from(directions, ([router, face]) => router.traffic.sentBytes[face]),
      linkDrops: Float64Array.from(linkDrops),
      // Drops toward routers in other processes have no described link, and must still count.
      hostLinkDrops: sum(traffic.map(({ hostDrops, drops }) => hostDrops + sum(drops))) - sum(linkDrops),
      bytesByPurpose: columnSums(traffic.map(({ bytesByPurpose }) => bytesByPurpose)),
      originRequests: columnSums(traffic.map(({ originRequests }) => originRequests)),
    };
  }

  private positionOf(router: RouterId): number {
    return this.positions.get(router) ?? this.routers.length;
  }
}
