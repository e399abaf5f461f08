import { Walk } from '@icnlab/testkit';
import { describe, expect, test } from 'vitest';
import { hashAsymmetric, hashMulticast, hashSymmetric } from './hash-routing.js';
import { namesHashedTo, pushedOver } from './test-fixture/names.js';

const ALL = [hashSymmetric, hashAsymmetric, hashMulticast];

/** The path from a to the origin is a-b-g. A spur leads from b to s and on to t. */
const spur = { links: 'a-b-g b-s-t', consumers: ['a', 's'], origins: ['g'] };

describe('the three deliveries', () => {
  test.each([
    [hashSymmetric, 8, ['t'], []],
    [hashAsymmetric, 4, [], []],
    [hashMulticast, 4, ['t'], ['b>s', 's>t']],
  ])('$id, with the hash router off the path', (strategy, hops, holders, pushes) => {
    const walk = new Walk({ ...spur, strategy });
    const [name] = namesHashedTo(walk, 't', 1);
    expect(walk.request('a', name)).toMatchObject({ servedBy: 'origin', path: [...'abstsbg'], hops });
    expect(walk.holders(name)).toEqual(holders);
    expect(pushedOver(walk)).toEqual(pushes);
    expect(walk.request('a', name)).toMatchObject({ servedBy: holders[0] ?? 'origin', hops: 4 });
  });

  describe.each(ALL)('$id', (strategy) => {
    test.each(['a', 'b', 'g'])('stores at %s on the path, with no detour or push', (home) => {
      const walk = new Walk({ ...spur, strategy });
      const [name] = namesHashedTo(walk, home, 1);
      expect(walk.request('a', name)).toMatchObject({ path: [...'abg'], hops: 4 });
      expect([walk.holders(name), pushedOver(walk)]).toEqual([[home], []]);
      expect(walk.request('a', name).servedBy).toBe(home);
    });

    test('hashes only to routers with a store', () => {
      const walk = new Walk({ ...spur, strategy, size: { b: 9 } });
      for (const name of ['/1', '/2', '/3']) walk.request('a', name);
      expect(walk.stores()).toEqual({ b: ['/1', '/2', '/3'] });
    });

    test('goes straight to the origin while the hash router is down', () => {
      const walk = new Walk({ ...spur, strategy });
      const [name] = namesHashedTo(walk, 't', 1);
      walk.fail('t');
      walk.wait(200);
      expect(walk.request('a', name)).toMatchObject({ servedBy: 'origin', path: [...'abg'], timeouts: 0 });
      expect([walk.stores(), pushedOver(walk)]).toEqual([{}, []]);
    });
  });

  test("a hash router's own users are aggregated with those from afar", () => {
    const walk = new Walk({ ...spur, strategy: hashSymmetric });
    const [name] = namesHashedTo(walk, 's', 1);
    const trips = walk.requestTogether(['s', name], ['a', name]);
    expect(trips.map(({ aggregated }) => aggregated)).toEqual([false, true]);
    expect(walk.holders(name)).toEqual(['s']);
  });
});

describe('hybrids', () => {
  // The longest route, from a's user to t, has 4 links, so copies go over fewer than 2.
  test.each([
    ['s', ['s']],
    ['t', []],
  ])('with asymmetric, a name of %s is stored at %j', (home, holders) => {
    const params = { hybrid: 'asymmetric', maxStretch: 0.5 };
    const walk = new Walk({ ...spur, strategy: hashMulticast, params });
    const [name] = namesHashedTo(walk, home, 1);
    expect(walk.request('a', name).hops).toBe(4);
    expect(walk.holders(name)).toEqual(holders);
  });

  // Data crosses g-t-s-a, or g-b-a and g-t-s: 3 links against 4. For u, 4 links against 3.
  test.each([
    ['s', 5, []],
    ['u', 4, ['b>u']],
  ])('with symmetric, a name of %s takes the cheaper delivery', (home, hops, pushes) => {
    const params = { hybrid: 'symmetric' };
    const walk = new Walk({ ...spur, links: 'a-b-g-t-s-a b-u', strategy: hashMulticast, params });
    const [name] = namesHashedTo(walk, home, 1);
    expect(walk.request('a', name).hops).toBe(hops);
    expect([walk.holders(name), pushedOver(walk)]).toEqual([[home], pushes]);
  });

  test('with symmetric, a tie goes to symmetric', () => {
    // Data crosses g-b-h-a, or g-b-a and b-h: 3 links either way.
    const params = { hybrid: 'symmetric' };
    const walk = new Walk({
      ...spur,
      links: 'a-b-g b-h-a',
      consumers: ['a'],
      strategy: hashMulticast,
      params,
    });
    const [name] = namesHashedTo(walk, 'h', 1);
    expect([walk.request('a', name).hops, pushedOver(walk)]).toEqual([5, []]);
  });

  test('symmetric is refused together with a hash router in each cluster', () => {
    const params = { hybrid: 'symmetric', clusters: 'each' };
    expect(() => new Walk({ ...spur, strategy: hashMulticast, params })).toThrow('`clusters: each`');
  });
});

describe('local copies', () => {
  test.each([
    [hashSymmetric, 'edge', 'at'],
    [hashAsymmetric, 'edge', 'a'],
    [hashMulticast, 'edge', 'at'],
    [hashSymmetric, 'on-path', 'abgst'],
    [hashAsymmetric, 'on-path', 'abg'],
    [hashMulticast, 'on-path', 'abgt'],
  ])('$id with $1 stores at $2', (strategy, local, holders) => {
    const walk = new Walk({ ...spur, strategy, params: { local } });
    const [name] = namesHashedTo(walk, 't', 1);
    walk.request('a', name);
    expect(walk.holders(name)).toEqual([...holders]);
    expect(walk.request('a', name).servedBy).toBe('a');
  });

  test('a local copy on the way to the origin is forked to the hash router', () => {
    const walk = new Walk({ ...spur, strategy: hashMulticast, params: { local: 'on-path' } });
    const [name] = namesHashedTo(walk, 't', 1);
    walk.fail('t');
    walk.wait(200);
    walk.request('a', name);
    walk.recover('t');
    walk.wait(200);
    expect(walk.request('s', name)).toMatchObject({ servedBy: 'b', path: [...'stsb'] });
    expect(walk.holders(name)).toEqual([...'abgst']);
  });

  test('they keep to their share, least recently used out first, and spare hashed content', () => {
    const walk = new Walk({
      ...spur,
      strategy: hashSymmetric,
      size: 4,
      params: { local: 'edge', localShare: 0.5 },
    });
    const own = namesHashedTo(walk, 'a', 2);
    const [x, y, z] = namesHashedTo(walk, 't', 3);
    for (const name of [...own, x, y, x, z]) walk.request('a', name);
    expect(walk.stores().a).toEqual([...own, x, z].sort());
    expect(walk.simulation.routers[walk.routerId('a')].state.store.evictions).toBe(1);
  });
});

describe('clusters', () => {
  // Two triangles. The path is a-b-d-g; c and e lie off it.
  const triangles = { links: 'a-b-c-a b-d-e-g-d', consumers: ['a'], origins: ['g'], size: { c: 5, e: 5 } };

  test.each([
    [hashSymmetric, 'first', 'acbdg', 6, 'c'],
    [hashSymmetric, 'each', 'acbdeg', 7, 'ce'],
    [hashAsymmetric, 'each', 'acbdeg', 5, ''],
    [hashMulticast, 'first', 'acbdg', 5, 'c'],
    [hashMulticast, 'each', 'acbdeg', 5, 'ce'],
  ])('$id with $1 goes by $2', (strategy, clusters, path, hops, holders) => {
    const walk = new Walk({ ...triangles, strategy, params: { clusters } });
    expect(walk.request('a', '/x')).toMatchObject({ path: [...path], hops });
    expect(walk.holders('/x')).toEqual([...holders]);
  });

  test.each([hashSymmetric, hashMulticast])(
    '$id tries the next cluster when a hash router is lost',
    (strategy) => {
      const walk = new Walk({ ...triangles, strategy, params: { clusters: 'each' } });
      walk.fail('c');
      walk.wait(200);
      walk.request('a', '/x');
      expect(walk.request('a', '/x').servedBy).toBe('e');
      walk.recover('c');
      walk.wait(200);
      expect(walk.request('a', '/x').servedBy).toBe('e');
      expect(walk.holders('/x')).toEqual(['c', 'e']);
    },
  );
});
