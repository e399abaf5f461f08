import { checkInvariants, Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { dcds } from './dcds.js';

const line = { strategy: dcds, links: 'a-b-c-d', consumers: ['a'], origins: ['d'] };

test.each([
  ['copy', [['d'], ['c', 'd'], ['b', 'c', 'd']]],
  ['move', [['d'], ['c'], ['b']]],
])('other content advances one hop on each hit (%s)', (advance, holders) => {
  const walk = new Walk({ ...line, params: { advance } });
  expect(holders.map(() => (walk.request('a', '/web/x'), walk.holders('/web/x')))).toEqual(holders);
});

test('routers without a store are passed over, and a copy with no store below it stays', () => {
  const walk = new Walk({ ...line, size: { b: 1 }, params: { advance: 'move' } });
  expect([1, 2, 3].map(() => walk.request('a', '/web/x').servedBy)).toEqual(['origin', 'b', 'b']);
  walk.request('a', '/video/x');
  expect(walk.stores()).toEqual({ b: ['/video/x'] });
});

function storedShares(walk, request, count = 1000) {
  for (let i = 0; i < count; i++) request(`/video/${i}`);
  return Object.fromEntries(Object.entries(walk.stores()).map(([id, names]) => [id, names.length / count]));
}

test('the x-th of c routers from the source stores a streaming chunk with probability x/c', () => {
  const walk = new Walk({ ...line, size: 1000 });
  const shares = storedShares(walk, (name) => walk.request('a', name));
  expect(shares).toEqual({
    a: 1,
    b: expect.closeTo(0.75, 1),
    c: expect.closeTo(0.5, 1),
    d: expect.closeTo(0.25, 1),
  });
});

test('a request that was aggregated is treated by the length of its own path', () => {
  const walk = new Walk({ ...line, links: 'a-b-c-d near-c', consumers: ['a', 'near'], size: 1000 });
  const shares = storedShares(walk, (name) => walk.requestTogether(['near', name], ['a', name]));
  expect(shares).toMatchObject({ near: 1, a: 1, b: expect.closeTo(0.75, 1) });
});

test("prefetching brings the next chunks to the user's router, and stops at the last", () => {
  const names = [0, 1, 2, 3].map((chunk) => `/video/v/seg=${chunk}`);
  const walk = new Walk({ ...line, names, params: { prefetch: 2 } });
  walk.request('a', names[0]);
  expect(walk.stores().a).toEqual(names.slice(0, 3));
  expect(names.slice(1).map((name) => walk.request('a', name).servedBy)).toEqual(['a', 'a', 'a']);
  expect(walk.simulation.routers[walk.routerId('b')].state.counters).toMatchObject({ hits: 0, misses: 1 });
});

test.each([{}, { prefetch: 2, advance: 'move' }])('the shared invariants hold with %j', (params) => {
  expect(checkInvariants(dcds, { params }).refused).toEqual([]);
});
