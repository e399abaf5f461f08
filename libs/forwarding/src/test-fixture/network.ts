import { Name, NameTable } from '@icnlab/naming';
import { Random } from '@icnlab/random';
import { buildNetwork, topologyOf } from '@icnlab/topology';
import { Deployment } from '../deployment.js';
import { defineStrategy } from '../strategy.js';

const LINKS = ['low mid', 'side mid', 'mid up', 'up near', 'near far', 'far gate', 'gate near'];

/**
 * A network with a router of every role. The triangle is its core.
 *
 *     users ── low ──┐
 *                    mid ── up ── near ── gate ── origin
 *             side ──┘              └─ far ─┘
 */
export const network = buildNetwork(topologyOf(LINKS.map((link) => link.split(' '))), {
  consumers: ['low'],
  origins: ['gate'],
  random: Random.stream(1),
});

export const [LOW, MID, SIDE, UP, NEAR, FAR, GATE] = ['low', 'mid', 'side', 'up', 'near', 'far', 'gate'].map(
  (id) => network.indexOf(id),
);

/** The routes that avoid some routers, and some links, each given as a pair of routers. */
export function routesWithout(...down) {
  const linkOf = ([a, b]) => network.linkAt(a, network.faceTo(a, b));
  return network.routesWithout({
    routers: new Set(down.filter(Number.isInteger)),
    links: new Set(down.filter(Array.isArray).map(linkOf)),
  });
}

/** A catalogue of `/0`, `/1` and so on, one name for each set of facts. */
export function catalogueOf(...facts) {
  const catalogue = new NameTable();
  facts.forEach((fact, index) => catalogue.intern(Name.parse(`/${index}`), fact));
  return catalogue;
}

/** The names of the default catalogue. Each is 1,000 bytes, and `BRIEF` stays fresh for 100 ms. */
export const [A, B, C, BRIEF] = [0, 1, 2, 3];

/** A strategy on the network. `spec` is part of its definition, and each store holds two objects by default. */
export function deploy({ spec = {}, capacity = { amount: 2, unit: 'objects' }, ...options } = {}) {
  return new Deployment({
    strategy: defineStrategy({ id: 'trial', title: 'A trial', hooks: () => ({}), ...spec }),
    network,
    catalogue: catalogueOf({}, {}, {}, { freshnessMs: 100 }),
    demand: { classes: [] },
    capacities: network.ids.map(() => capacity),
    seed: 1,
    ...options,
  });
}

/** One header field of each kind. */
export const FIELDS = {
  asked: { format: 'u8', in: 'interest', description: 'Travels up' },
  told: { format: 'u8', in: 'data', description: 'Travels down' },
  echoed: { format: 'u8', in: 'both', description: 'Travels up and comes back' },
};
