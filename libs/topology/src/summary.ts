import { Random } from '@icnlab/random';
import { Graph } from './graph/graph.js';
import { componentsOf } from './graph/search.js';
import { buildNetwork } from './network/build-network.js';
import type { Network } from './network/network.js';
import { ROLES, type Role, type Topology } from './topology.js';

/** A topology in figures. It is plain data, ready for JSON. */
export interface TopologySummary {
  readonly format: string;
  /** Routers, before any component is dropped. */
  readonly nodes: number;
  /** Distinct links without self-loops, before any component is dropped. */
  readonly links: number;
  readonly components: number;
  /** The size of the component that is kept, to which the rest refers. */
  readonly kept: { readonly nodes: number; readonly links: number };
  /** How many routers show each role. They add up to `kept.nodes`. */
  readonly roles: Readonly<Record<Role, number>>;
  /** For each edge domain, how many routers it has, and how many of them have each border duty. */
  readonly domains: readonly {
    readonly routers: number;
    readonly upperBorders: number;
    readonly lowerBorders: number;
  }[];
  readonly notes: readonly string[];
}

/** Summarises a topology. Roles are those of `network`, by default one with the usual users and origin. */
export function summariseTopology(
  topology: Topology,
  network: Network = buildNetwork(topology, { random: Random.stream(1, 'placement') }),
): TopologySummary {
  const roles = Object.fromEntries(ROLES.map((role) => [role, 0])) as Record<Role, number>;
  for (let router = 0; router < network.size; router++) roles[network.role(router)]++;
  return {
    format: topology.format,
    nodes: topology.routers.length,
    links: topology.links.length,
    components: componentsOf(new Graph(topology.routers.length, topology.links)).members.length,
    kept: { nodes: network.size, links: network.links.length },
    roles,
    domains: network.domains.map((routers) => {
      const withDuty = (duty: Role): number => routers.filter((r) => network.roles(r).includes(duty)).length;
      return {
        routers: routers.length,
        upperBorders: withDuty('upper-border'),
        lowerBorders: withDuty('lower-border'),
      };
    }),
    notes: network.notes,
  };
}
