import type { Network, Topology } from '@icnlab/topology';
import { workloadSchema, type WorkloadSpec } from '@icnlab/workload';
import { check } from '../document/check.js';
import type { Files } from '../prepare/files.js';
import { makeNetwork, makeTopology, networkSeed } from '../prepare/network.js';
import { setupSchema } from '../schema/scenario.js';
import { checkTopology } from './check-point.js';
import type { Scenario } from './scenario.js';

/** A scenario's topology, and the network that a run with this seed makes of it, without regard to any trace. */
export async function inspectTopology(
  scenario: Scenario,
  runSeed: number,
  files: Files,
): Promise<{ topology: Topology; network: Network }> {
  const { data: setup } = check(setupSchema.strip(), checkTopology(scenario.root));
  const seed = networkSeed(setup, runSeed);
  const topology = await makeTopology(setup.topology, seed, files);
  return { topology, network: makeNetwork(topology, setup, seed) };
}

/** A scenario's `workload` section alone, checked. */
export function inspectWorkload(scenario: Scenario): WorkloadSpec {
  return check(workloadSchema, scenario.root, ['workload']).data;
}
