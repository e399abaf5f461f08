import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { consistentHash } from './consistent-hash.js';
import { Ring } from './ring.js';

const star = { links: 'a-g a-p a-q a-r', consumers: ['a'], origins: ['g'], strategy: consistentHash };
const NAMES = Array.from({ length: 600 }, (_, index) => `/n/${index}`);

/** The one router at which each name is stored. */
function owners(walk) {
  return NAMES.map((name) => (walk.request('a', name), walk.holders(name).join()));
}

test("the survey's ring: router 1 owns 2, 6, 7, 12 and 13, and without router 4 only 3 and 11 move", () => {
  const keys = { 1: [2, 6, 7, 12, 13], 2: [1, 5, 8, 10], 3: [0, 4, 9], 4: [3, 11] };
  const ring = new Ring(
    Object.entries(keys).flatMap(([router, own]) =>
      own.map((position) => ({ position, router: Number(router) })),
    ),
  );
  const ownersWithout = (lost) =>
    Array.from({ length: 15 }, (_, hash) => ring.owner(hash, (router) => router !== lost)).join('');
  expect(ownersWithout(0)).toBe('321432112324113');
  expect(ownersWithout(4)).toBe('321332112321113');
});

test('the owner stores a name at its second request, and serves the third', () => {
  const walk = new Walk({ ...star, size: { p: 5 } });
  const trips = [1, 2, 3].map(() => [walk.request('a', '/x').servedBy, walk.holders('/x')]);
  expect(trips).toEqual([
    ['origin', []],
    ['origin', ['p']],
    ['p', ['p']],
  ]);
});

test('a request long ago does not make a name popular', () => {
  const walk = new Walk({ ...star, size: { p: 5 } });
  walk.request('a', '/x');
  walk.wait(60_000);
  walk.request('a', '/x');
  expect(walk.stores()).toEqual({});
});

test('requests that are aggregated at the owner all count', () => {
  const walk = new Walk({ ...star, consumers: ['p', 'q'], size: { a: 5 } });
  expect(walk.requestTogether(['p', '/x'], ['q', '/x'])[1].aggregated).toBe(true);
  expect(walk.holders('/x')).toEqual(['a']);
});

test('each community has a ring of its own', () => {
  const links = 'a-b-c-a b-d-e-g-d';
  const walk = new Walk({
    ...star,
    links,
    consumers: ['a', 'd'],
    size: { c: 5, e: 5 },
    params: { threshold: 0 },
  });
  walk.request('a', '/x');
  walk.request('d', '/y');
  expect(walk.stores()).toEqual({ c: ['/x'], e: ['/y'] });
});

test('shares follow capacity', () => {
  const walk = new Walk({ ...star, size: { p: 10, q: 30 }, params: { threshold: 0, keys: 2048 } });
  const share = owners(walk).filter((owner) => owner === 'q').length / NAMES.length;
  // Four standard deviations, of 600 names and 2,731 keys together.
  expect(Math.abs(share - 0.75)).toBeLessThan(0.08);
});

test('losing a router, or building without it, moves its names and no others', () => {
  const options = { ...star, size: { p: 1, q: 1, r: 1 }, params: { threshold: 0 } };
  const before = owners(new Walk(options));
  const walk = new Walk(options);
  walk.fail('r');
  walk.wait(200);
  const after = owners(walk);
  expect(after).toEqual(owners(new Walk({ ...options, size: { p: 1, q: 1 } })));
  expect(new Set(before.map((owner, index) => owner + after[index]))).toEqual(
    new Set(['pp', 'qq', 'rp', 'rq']),
  );
});
