import { defineStrategy } from '@icnlab/forwarding';
import { Name, NameTable } from '@icnlab/naming';
import { Random } from '@icnlab/random';
import { buildNetwork, topologyOf } from '@icnlab/topology';
import { createSyntheticWorkload, workloadSchema } from '@icnlab/workload';
import { simulate } from '../simulate.js';
import { Simulation } from '../simulation.js';

const everywhere = defineStrategy({
  id: 'everywhere',
  title: 'Stores all Data',
  hooks: (router) => ({ onData: (data) => void router.keep(data.name) }),
});

export const INSTANT = { delayMs: 0, bandwidthBps: Infinity };

function scripted(requests, consumers, sizeBytes) {
  const catalogue = new NameTable();
  const rows = requests.map(([timeMs, router, name]) => ({
    timeMs,
    consumer: consumers.indexOf(router),
    name: catalogue.intern(Name.parse(name), { sizeBytes }),
  }));
  return {
    catalogue,
    demand: { classes: [{ ratePerSecond: 1, alpha: 1, names: catalogue.size }] },
    endMs: rows.at(-1).timeMs,
    notes: [],
    requests() {
      let index = 0;
      const cursor = {
        next: () => index < rows.length && Boolean(Object.assign(cursor, rows[index++])),
        close: () => undefined,
      };
      return cursor;
    },
  };
}

/** Options for a network of chains such as `a-b-c`, with either listed `requests` or synthetic `demand`. */
export function optionsFor({
  links = 'a-b-c',
  consumers = ['a'],
  origins = ['c'],
  link,
  requests,
  demand,
  size = 0,
  sizeBytes = 1000,
  ...rest
}) {
  const edges = links
    .split(' ')
    .flatMap((chain) => chain.split('-').flatMap((id, i, ids) => (i > 0 ? [[ids[i - 1], id]] : [])));
  const random = Random.stream(1, 'test');
  const network = buildNetwork(topologyOf(edges), { consumers, origins, linkOverrides: link, random });
  const attached = network.consumers.map((router) => network.ids[router]);
  const workload = requests
    ? scripted(requests, attached, sizeBytes)
    : createSyntheticWorkload(workloadSchema.parse(demand), {
        consumers: attached,
        durationMs: rest.durationMs,
        random,
      });
  const capacities = network.ids.map(() => ({ amount: size, unit: 'objects' }));
  return { strategy: everywhere, network, workload, capacities, seed: 1, ...rest };
}

/** Runs it, and returns the metrics with every request's outcome and every packet's size. */
export function run(setup) {
  const simulation = new Simulation(optionsFor(setup));
  const outcomes = [];
  const sizes = {};
  simulation.events$.subscribe({
    next: (event) => event.type === 'request' && (outcomes[event.id] = event),
    error: () => undefined,
  });
  simulation.transmissions$.subscribe(({ packet }) => (sizes[packet.type] = packet.sizeBytes));
  return { metrics: simulate(simulation), outcomes, sizes, simulation };
}
