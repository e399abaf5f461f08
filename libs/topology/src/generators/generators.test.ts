import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { generators, summariseTopology, type Topology } from '../index.js';
import { generate, networkOf } from '../test-fixture/networks.js';
import { hasReferenceData, referenceTopology } from '../test-fixture/reference-data.js';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);
const mean = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe.each(generators)('$id', ({ id, params }) => {
  const keys = Object.entries(z.toJSONSchema(params, { io: 'input' }).properties!) as [
    string,
    z.core.JSONSchema.BaseSchema,
  ][];

  it('describes each parameter and gives it a default', () => {
    for (const [, schema] of keys)
      expect(schema).toMatchObject({ description: expect.any(String), default: expect.any(Number) });
  });

  it('is connected and repeatable, by default and at its smallest', () => {
    const counts = keys
      .filter(([, schema]) => schema.type === 'integer')
      .map(([key, schema]) => [key, schema.minimum]);
    for (const given of [
      {},
      Object.fromEntries(counts),
      ...counts.map((count) => Object.fromEntries([count])),
    ]) {
      for (const seed of SEEDS.slice(0, 4)) {
        const { components, notes } = summariseTopology(generate(id, given, seed));
        expect(components).toBe(1);
        expect(notes.join()).not.toMatch(/merged|self-loop/);
      }
      expect(generate(id, given)).toEqual(generate(id, given));
    }
  });
});

it.each([
  ['line', { routers: 7 }, 7, 6],
  ['ring', { routers: 7 }, 7, 7],
  ['tree', {}, 31, 30],
  ['tree', { branching: 3, depth: 2 }, 13, 12],
  ['grid', { rows: 3, columns: 4 }, 12, 17],
  ['barabasi-albert', { routers: 50, linksPerRouter: 3 }, 50, 6 + 46 * 3],
  ['waxman', { routers: 10, beta: 1, alpha: 1e12 }, 10, 45],
  ['isp', {}, 279, 727],
])('%s with %j has the routers and links that its definition gives', (id, params, nodes, links) => {
  expect(summariseTopology(generate(id, params))).toMatchObject({ nodes, links });
});

it.each([
  ['tree', { depth: 40 }, 'the limit is 100,000 routers'],
  ['grid', { rows: 1000, columns: 1000 }, 'the limit is 100,000 routers'],
  ['isp', { access: 100_000 }, 'the limit is 100,000 routers'],
  ['ring', { routers: 100_001 }, 'topology.routers'],
  ['waxman', { routers: 100_000 }, 'the limit is 5,000,000 links'],
  ['waxman', { routers: 100_000, alpha: 1e-6 }, 'too many pairs'],
  ['barabasi-albert', { routers: 100_000, linksPerRouter: 500 }, 'the limit is 5,000,000 links'],
])('%s refuses %j', (id, params, message) => {
  expect(() => generate(id, params)).toThrow(message);
});

it('roots the default tree at r0, with users on its 16 leaves', () => {
  const network = networkOf(generate('tree'));
  expect([network.origins, network.consumers]).toEqual([
    [0],
    Array.from({ length: 16 }, (_, leaf) => 15 + leaf),
  ]);
});

it("lets k-core decomposition find SCNP's roles, around a sparse core", () => {
  for (const seed of SEEDS) {
    const { roles, domains, links } = summariseTopology(generate('scnp', {}, seed));
    expect(roles).toEqual({ 'lower-border': 9, edge: 3, 'upper-border': 3, core: 14, gateway: 1 });
    expect(domains).toEqual(Array(3).fill({ routers: 5, upperBorders: 1, lowerBorders: 3 }));
    expect((2 * (links - 15)) / 15).toBeLessThan(4);
  }
});

it('gives Locality graphs the mean degree that is asked for', () => {
  const degree = (params: object) =>
    mean(
      SEEDS.map((seed) => generate('locality', params, seed)).map(
        (t) => (2 * t.links.length) / t.routers.length,
      ),
    );
  expect(Math.abs(degree({}) - 3)).toBeLessThan(0.3);
  expect(Math.abs(degree({ routers: 200, meanDegree: 8 }) - 8)).toBeLessThan(0.2);
});

it("links Waxman's pairs with his probability", () => {
  const { routers, links } = generate('waxman', { routers: 400 });
  const lengths = routers.flatMap((a, i) =>
    routers.slice(0, i).map((b) => Math.hypot(a.x! - b.x!, a.y! - b.y!)),
  );
  const expected = lengths.reduce((sum, length) => sum + 0.4 * Math.exp(-length / (0.15 * Math.SQRT2)), 0);
  expect(Math.abs(links.length - expected)).toBeLessThan(4 * Math.sqrt(expected));
});

it('gives Barabási–Albert degrees the shares 2m(m + 1) / k(k + 1)(k + 2)', () => {
  const network = networkOf(generate('barabasi-albert', { routers: 10_000 }));
  for (const k of [2, 3, 4, 8]) {
    const share =
      network.ids.filter((_, router) => network.neighbours(router).length === k).length / network.size;
    expect(Math.abs(share - 12 / (k * (k + 1) * (k + 2)))).toBeLessThan(0.015);
  }
});

it.skipIf(!hasReferenceData)(
  'spaces access routers as AS 1221 does (skipped without the reference data)',
  async () => {
    const meanHops = (topology: Topology) => {
      const { consumers, routes } = networkOf(topology, { routing: 'hops' });
      return mean(
        consumers.flatMap((a) => consumers.filter((b) => b !== a).map((b) => routes.toward(a).hops[b])),
      );
    };
    const real = await referenceTopology('corpus/topologies/ndnsim/1221.r0-conv-annotated.txt');
    expect(summariseTopology(generate('isp')).roles).toEqual(summariseTopology(real).roles);
    expect(
      Math.abs(mean(SEEDS.map((seed) => meanHops(generate('isp', {}, seed)))) - meanHops(real)),
    ).toBeLessThan(0.2);
  },
);
