export { readTopology } from './formats/read-topology.js';
export type { GeneratorDefinition } from './generators/generator.js';
export { generators } from './generators/generators.js';
export { buildNetwork, DEFAULT_LINK, type NetworkOptions } from './network/build-network.js';
export type { Link, Network } from './network/network.js';
export type { Placement } from './network/placement.js';
export type { Outage, Routes, RouteTable } from './network/routes.js';
export { topologyOf } from './topology-builder.js';
export {
  MAX_TOPOLOGY_BYTES,
  ROLES,
  type LinkEnds,
  type LinkProperties,
  type Role,
  type RouterId,
  type Topology,
  type TopologyLink,
  type TopologyRouter,
} from './topology.js';
