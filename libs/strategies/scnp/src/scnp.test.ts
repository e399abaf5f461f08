import { checkInvariants, Walk } from '@icnlab/testkit';
import { describe, expect, test } from 'vitest';
import { CORE, hashRouterOf, nameHashedTo, network } from './test-fixture/network.js';
import { scnp } from './scnp.js';

const ALL_POPULAR = { threshold: -1 };
const NONE_POPULAR = { threshold: 1e9 };

describe.each(['compiled', 'actors'])("the paper's Figure 2 (%s)", (runtime) => {
  const figure = (params) =>
    new Walk({
      ...network,
      links: `lower-upper-c1 ${CORE}`,
      consumers: ['lower'],
      strategy: scnp,
      size: 1,
      runtime,
      params: { ...ALL_POPULAR, ...params },
    });
  const [c1, c2, c3] = ['/video/c1', '/video/c2', '/video/c3'];

  test('chunks enter at the upper-border, sink when hit, and spill into the core', () => {
    const walk = figure({});
    walk.request('lower', c1);
    expect(walk.stores()).toEqual({ upper: [c1] });

    walk.request('lower', c1);
    walk.request('lower', c2);
    expect(walk.stores()).toEqual({ lower: [c1], upper: [c2] });

    walk.request('lower', c2);
    expect(walk.stores()).toEqual({ lower: [c2], upper: [c1] });
    walk.request('lower', c3);
    expect(walk.stores()).toEqual({ lower: [c2], upper: [c3], [hashRouterOf(walk, c1)]: [c1] });
  });

  test('with `pull: copy`, the upper-border keeps what it hands down', () => {
    const walk = figure({ pull: 'copy' });
    walk.request('lower', c1);
    walk.request('lower', c1);
    expect(walk.stores()).toEqual({ lower: [c1], upper: [c1] });
  });
});

describe('the JaI table', () => {
  const walkWith = (params, more = {}) => new Walk({ ...network, strategy: scnp, params, ...more });
  const jaiOnTheWire = (walk) => {
    const seen = new Set();
    walk.simulation.transmissions$.subscribe(({ from, packet }) => {
      if (from.kind !== 'user' && packet.fields) seen.add(packet.fields.jai);
    });
    return seen;
  };

  /** A popular chunk that has spilled to c1, which lies on the way to the origin. */
  function withChunkInCore(params) {
    const walk = walkWith(params, { size: 1 });
    const chunk = nameHashedTo(walk, 'c1', '/video');
    for (const name of [chunk, '/video/other']) {
      do walk.request('lower', name);
      while (!walk.holders(name).includes('upper'));
    }
    expect(walk.holders(chunk)).toEqual(['c1']);
    return { walk, chunk };
  }

  test('11 from the origin: stored at the upper-border only', () => {
    const walk = walkWith(ALL_POPULAR);
    const jai = jaiOnTheWire(walk);
    expect(walk.request('lower', '/video/a').servedBy).toBe('origin');
    expect(walk.stores()).toEqual({ upper: ['/video/a'] });
    expect([...jai]).toEqual([0b11]);
  });

  test('11 from the core: stored at the upper-border only', () => {
    const { walk, chunk } = withChunkInCore(ALL_POPULAR);
    expect(walk.request('lower', chunk).servedBy).toBe('c1');
    expect(walk.holders(chunk)).toContain('upper');
    expect(walk.holders(chunk).filter((id) => !id.startsWith('c'))).toEqual(['upper']);
  });

  test('10 from the origin: not stored', () => {
    const walk = walkWith(NONE_POPULAR);
    const jai = jaiOnTheWire(walk);
    expect(walk.request('lower', '/video/a').servedBy).toBe('origin');
    expect(walk.stores()).toEqual({});
    expect([...jai]).toEqual([0b10]);
  });

  test('10 from the core: not stored', () => {
    const { walk, chunk } = withChunkInCore({});
    const jai = jaiOnTheWire(walk);
    expect(walk.request('lower2', chunk).servedBy).toBe('c1');
    expect([...jai]).toEqual([0b10]);
    expect(walk.holders(chunk)).toEqual(['c1']);
  });

  test('10 from an edge-domain router: pulled all the same', () => {
    const walk = walkWith({});
    walk.request('lower', '/video/a');
    walk.request('lower', '/video/a');
    const jai = jaiOnTheWire(walk);
    expect(walk.request('lower2', '/video/a').servedBy).toBe('upper');
    expect([...jai]).toEqual([0b10]);
    expect(walk.holders('/video/a')).toEqual(['mid']);
  });

  test('11 from an edge-domain router: pulled one hop a hit, and no further than the lower-border', () => {
    const walk = walkWith(ALL_POPULAR);
    const trips = [1, 2, 3, 4].map(() => [
      walk.request('lower', '/video/a').servedBy,
      ...walk.holders('/video/a'),
    ]);
    expect(trips).toEqual([
      ['origin', 'upper'],
      ['upper', 'mid'],
      ['mid', 'lower'],
      ['lower', 'lower'],
    ]);
  });

  test('1x: victims are pushed up hop by hop, and the last is spilled', () => {
    const walk = walkWith({ ...ALL_POPULAR, pull: 'copy' }, { size: 1 });
    for (const [name, requests] of [
      ['/video/a', 3],
      ['/video/b', 2],
      ['/video/c', 1],
    ]) {
      for (let i = 0; i < requests; i++) walk.request('lower', name);
    }
    expect(walk.stores()).toMatchObject({ lower: ['/video/a'], mid: ['/video/b'], upper: ['/video/c'] });

    const { steps } = walk.request('lower', '/video/b');
    expect(walk.stores()).toMatchObject({ lower: ['/video/b'], mid: ['/video/a'], upper: ['/video/b'] });
    const arrivals = steps
      .filter(({ action }) => action === 'receive-push')
      .map(({ router }) => walk.network.ids[router]);
    expect(arrivals).toEqual(['mid', 'upper', hashRouterOf(walk, '/video/c')]);
    expect(walk.holders('/video/c')).toEqual([hashRouterOf(walk, '/video/c')]);
  });

  test('00 from the origin: steered to its hash router and stored there only', () => {
    const walk = walkWith({});
    const jai = jaiOnTheWire(walk);
    const name = nameHashedTo(walk, 'c2', '/web');
    expect(walk.request('lower', name)).toMatchObject({
      servedBy: 'origin',
      path: ['lower', 'mid', 'upper', 'c1', 'c2', 'c4'],
      hops: 7,
    });
    expect(walk.stores()).toEqual({ c2: [name] });
    expect([...jai]).toEqual([0b00]);
  });

  test('00 from the core: not stored, and every domain finds the one copy', () => {
    const walk = walkWith({});
    const name = nameHashedTo(walk, 'c2', '/web');
    walk.request('lower', name);
    expect(walk.request('lower', name).servedBy).toBe('c2');
    expect(walk.request('far', name).servedBy).toBe('c2');
    expect(walk.stores()).toEqual({ c2: [name] });
  });
});

test('a router that holds a pushed chunk already drops it, and evicts nothing', () => {
  const walk = new Walk({
    ...network,
    strategy: scnp,
    params: { ...ALL_POPULAR, pull: 'copy' },
    size: { lower: 1, mid: 2, upper: 2 },
  });
  for (const name of ['/video/a', '/video/b']) for (let i = 0; i < 3; i++) walk.request('lower', name);
  expect(walk.stores()).toEqual({
    lower: ['/video/b'],
    mid: ['/video/a', '/video/b'],
    upper: ['/video/a', '/video/b'],
  });
  expect([walk.counter('pushes'), walk.counter('duplicates'), walk.counter('spills')]).toEqual([1, 1, 0]);
});

test('a request is counted after it is classified, and forgotten after K + 1 windows', () => {
  const walk = new Walk({ ...network, strategy: scnp });
  walk.request('lower', '/video/a');
  expect(walk.stores()).toEqual({});
  walk.wait(25_000);
  walk.request('lower', '/video/a');
  expect(walk.stores()).toEqual({});
  walk.request('lower', '/video/a');
  expect(walk.stores()).toEqual({ upper: ['/video/a'] });
});

test.each([
  ['on-path', 'origin'],
  ['hash', 'c2'],
])(
  'with streamingLookup %s, a chunk that spilled off the path is served by %s',
  (streamingLookup, servedBy) => {
    const walk = new Walk({
      ...network,
      strategy: scnp,
      params: { ...ALL_POPULAR, streamingLookup },
      size: 1,
    });
    const chunk = nameHashedTo(walk, 'c2', '/video');
    walk.request('lower', chunk);
    walk.request('lower', '/video/other');
    expect(walk.holders(chunk)).toEqual(['c2']);
    expect(walk.request('lower', chunk).servedBy).toBe(servedBy);
  },
);

test('a core router with users acts as its own edge domain', () => {
  const walk = new Walk({ ...network, consumers: ['c3'], strategy: scnp, params: ALL_POPULAR });
  const name = nameHashedTo(walk, 'c2', '/web');
  walk.request('c3', name);
  walk.request('c3', '/video/a');
  expect(walk.stores()).toEqual({ c2: [name], c3: ['/video/a'] });
});

test('when a hash router is lost, its names come from the origin', () => {
  const walk = new Walk({ ...network, strategy: scnp });
  const name = nameHashedTo(walk, 'c2', '/web');
  walk.request('lower', name);
  walk.fail('c2');
  walk.wait(200);
  expect(walk.request('lower', name)).toMatchObject({ servedBy: 'origin', timeouts: 0 });
});

test.each([{}, { pull: 'copy', streamingLookup: 'hash', threshold: -1 }])(
  'the shared invariants hold with %j',
  (params) => {
    const report = checkInvariants(scnp, { params });
    expect(report.refused).toEqual(['a tree with no core']);
    expect(report.cacheHits).toBeGreaterThan(0);
  },
);

test('a chunk stays where it was hit if the router below has no store to pull it into', () => {
  const walk = new Walk({ ...network, strategy: scnp, size: { upper: 1 }, params: ALL_POPULAR });
  const servers = [1, 2, 3].map(() => walk.request('lower', '/video/x').servedBy);
  expect(servers).toEqual(['origin', 'upper', 'upper']);
});

test('a chunk is popular above the threshold, and not at it', () => {
  const walk = new Walk({ ...network, strategy: scnp, params: { threshold: 0 } });
  const holders = [1, 2].map(() => (walk.request('lower', '/video/x'), walk.holders('/video/x')));
  expect(holders).toEqual([[], ['upper']]);
});
