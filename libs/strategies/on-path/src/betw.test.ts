import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { betw } from './betw.js';
import { fork, holdersAfterEach, line } from './test-fixture/networks.js';

test('the most central router below the hit stores, and a tie goes to the one nearest the user', () => {
  // With the user and the origin, the line has six nodes: a and d lie between 4 pairs, b and c between 6.
  expect(holdersAfterEach(new Walk({ ...line, strategy: betw }), 'a', '/x', 2)).toEqual(['b', 'ab']);
});

test('a router without a store does not stand', () => {
  const walk = new Walk({ ...line, strategy: betw, size: { a: 1, c: 1, d: 1 } });
  expect(holdersAfterEach(walk, 'a', '/x', 1)).toEqual(['c']);
});

test.each([
  [false, 'c'],
  [true, 'a'],
])('with ego %s, %s stores', (ego, keeper) => {
  // Of all pairs, a lies between 24 and c between 25. Of their neighbours' pairs, a has 6 and c has 1.
  const links = 's-a-t a-b-c-d-e-f-g';
  const walk = new Walk({ links, consumers: ['a'], origins: ['g'], strategy: betw, params: { ego } });
  walk.request('a', '/x');
  expect(walk.holders('/x')).toEqual([keeper]);
});

test.each([
  ['the router that they meet at', fork.links, ['x']],
  ['a router above', `${fork.links} g-1 g-2 g-3 g-4 g-5 g-6 g-7`, ['g']],
  ['a router on the later branch', `${fork.links} q-1 q-2 q-3 q-4 q-5 q-6 q-7`, ['q', 'x']],
])('aggregated requests are placed as if each went all the way, when the best is %s', (_, links, holders) => {
  const walk = new Walk({ ...fork, links, strategy: betw });
  expect(walk.requestTogether(['a', '/x'], ['p', '/x'])[1].aggregated).toBe(true);
  expect(walk.holders('/x')).toEqual(holders);
});
