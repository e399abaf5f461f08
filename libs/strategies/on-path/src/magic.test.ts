import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { magic } from './magic.js';
import { holdersAfterEach, line, placements } from './test-fixture/networks.js';

test('stores fill from the user up, since a hit there saves most hops, and no gain stores nothing', () => {
  const walk = new Walk({ ...line, strategy: magic, size: 1 });
  expect(placements(walk, ['a'], 5)).toEqual([['a'], ['b'], ['c'], ['d'], []]);
});

test('a name replaces the cheapest item only once it is requested more often', () => {
  const walk = new Walk({ ...line, strategy: magic, size: { a: 1 } });
  holdersAfterEach(walk, 'a', '/old', 3);
  expect(holdersAfterEach(walk, 'a', '/new', 4)).toEqual(['', '', '', 'a']);
});

test('a higher rate outweighs fewer hops', () => {
  const walk = new Walk({
    links: 'a-x-g b-x c-x',
    consumers: ['a', 'b', 'c'],
    origins: ['g'],
    strategy: magic,
  });
  // Gains at the leaf and at x: 1 · 3 against 1 · 2, then 1 · 3 against 2 · 2.
  walk.request('a', '/x');
  walk.request('b', '/x');
  expect(walk.holders('/x')).toEqual(['a', 'x']);
});

test('an item that is no longer requested becomes cheap', () => {
  const walk = new Walk({ ...line, strategy: magic, size: { a: 1 } });
  holdersAfterEach(walk, 'a', '/old', 5);
  walk.request('a', '/other');
  walk.wait(120_000);
  // Two windows on, five requests weigh 5/9.
  expect(holdersAfterEach(walk, 'a', '/new', 1)).toEqual(['a']);
});

test.each([
  ['cheapest', ['/dear', '/new']],
  ['policy', ['/cheap', '/new']],
])('with `victim: %s`, a full LRU store is left with %j', (victim, held) => {
  const walk = new Walk({ ...line, strategy: magic, size: { a: 2 }, params: { victim } });
  holdersAfterEach(walk, 'a', '/dear', 5);
  walk.request('a', '/cheap');
  holdersAfterEach(walk, 'a', '/new', 2);
  expect(walk.stores().a).toEqual(held);
});
