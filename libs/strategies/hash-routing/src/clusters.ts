import { hashRouter, type StaticFacts } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { NO_ROUTER } from '@icnlab/packets';
import type { Network, RouterId } from '@icnlab/topology';

/** Stands where no cluster follows. */
export const NO_CLUSTER = -1;

/** How to divide a network. */
export interface ClusterOptions {
  /** One cluster, or its communities, of which a request visits the first or each on its way. */
  readonly clusters: 'none' | 'first' | 'each';
  /** The routers that names may hash to. */
  readonly among: 'all' | 'core';
}

/** By cluster, the next one on a shortest way over the clusters to `target`. */
function treeToward(target: number, adjacent: readonly ReadonlySet<number>[]): Int32Array {
  const next = new Int32Array(adjacent.length).fill(NO_CLUSTER);
  const queue = [target];
  for (const cluster of queue) {
    for (const other of adjacent[cluster]) {
      if (other === target || next[other] !== NO_CLUSTER) continue;
      next[other] = cluster;
      queue.push(other);
    }
  }
  return next;
}

function clusterTrees(network: Network, clusterOf: Int32Array, count: number): Int32Array[] {
  const adjacent = Array.from({ length: count }, () => new Set<number>());
  for (const { a, b } of network.links) {
    adjacent[clusterOf[a]].add(clusterOf[b]);
    adjacent[clusterOf[b]].add(clusterOf[a]);
  }
  return adjacent.map((_, target) => treeToward(target, adjacent));
}

/** Groups of routers, in each of which a name has one hash router: its home there. */
export class Clusters {
  private readonly clusterOf: Int32Array;
  private readonly members: RouterId[][];
  private readonly trees: readonly Int32Array[] | undefined;

  constructor(
    private readonly facts: StaticFacts,
    { clusters, among }: ClusterOptions,
  ) {
    const { network } = facts;
    this.clusterOf = clusters === 'none' ? new Int32Array(network.size) : network.communities();
    const count = 1 + this.clusterOf.reduce((most, cluster) => Math.max(most, cluster));
    this.members = Array.from({ length: count }, () => []);
    for (const router of among === 'core' ? network.core : network.ids.keys()) {
      if (facts.capacityOf(router) > 0) this.members[this.clusterOf[router]].push(router);
    }
    this.trees = clusters === 'each' ? clusterTrees(network, this.clusterOf, count) : undefined;
  }

  /** The cluster that a router lies in. */
  of(router: RouterId): number {
    return this.clusterOf[router];
  }

  /** A name's hash router in a cluster; `NO_ROUTER` if the cluster has no store. */
  home(cluster: number, name: NameId): RouterId {
    const members = this.members[cluster];
    return members.length === 0 ? NO_ROUTER : hashRouter(this.facts.catalogue, name, members);
  }

  /** The cluster that a request tries after this one, on its way to a gateway. */
  after(cluster: number, gateway: RouterId): number {
    if (this.trees === undefined || gateway === NO_ROUTER) return NO_CLUSTER;
    return this.trees[this.clusterOf[gateway]][cluster];
  }
}
