import { Random } from '@icnlab/random';
import { buildNetwork, topologyOf } from '@icnlab/topology';
import fc from 'fast-check';

/** A model on links such as `a-b b-c`, with stores of one size. */
export function modelOf(links, consumers, origins, size, rates) {
  const topology = topologyOf(links.split(' ').map((pair) => pair.split('-')));
  const network = buildNetwork(topology, { consumers, origins, random: Random.stream(1) });
  const originOf = (name) => network.origins[name % origins.length];
  return { network, capacities: network.ids.map(() => size), rates: Float64Array.from(rates), originOf };
}

/** Connected graphs with two consumers, two origins, and stores and rates drawn at random. */
export const randomModels = (routers, names, largestStore) =>
  fc.nat().map((seed) => {
    const random = Random.stream(seed);
    const links = Array.from({ length: routers - 1 }, (_, i) => `r${random.int(i + 1)}-r${i + 1}`);
    links.push(`r${random.int(routers - 1)}-r${routers - 1}`);
    const rates = Array.from({ length: names }, () => random.next() ** 3 + 1e-3);
    const model = modelOf(links.join(' '), ['r1', `r${routers - 1}`], ['r0', 'r2'], 0, rates);
    return { ...model, capacities: model.capacities.map(() => random.int(largestStore + 1)) };
  });
