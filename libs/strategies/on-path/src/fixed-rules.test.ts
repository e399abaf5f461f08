import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { edge, lcd, lce, mcd, none } from './index.js';
import { fork, holdersAfterEach, line } from './test-fixture/networks.js';

test.each([
  [none, ['', '', '', '', '']],
  [lce, ['abcd', 'abcd', 'abcd', 'abcd', 'abcd']],
  [edge, ['a', 'a', 'a', 'a', 'a']],
  [lcd, ['d', 'cd', 'bcd', 'abcd', 'abcd']],
  [mcd, ['d', 'c', 'b', 'a', 'a']],
])('$id places repeated requests along a line', (strategy, expected) => {
  expect(holdersAfterEach(new Walk({ ...line, strategy }), 'a', '/x', 5)).toEqual(expected);
});

test.each([
  [lcd, ['c', 'bc', 'bc']],
  [mcd, ['c', 'b', 'b']],
])('$id passes over routers without a store', (strategy, expected) => {
  const walk = new Walk({ ...line, strategy, size: { b: 1, c: 1 } });
  expect(holdersAfterEach(walk, 'a', '/x', 3)).toEqual(expected);
});

test.each([lcd, mcd])('$id moves one hop for two aggregated requests', (strategy) => {
  const walk = new Walk({ ...fork, strategy });
  const trips = walk.requestTogether(['a', '/x'], ['p', '/x']);
  expect(trips.map(({ aggregated }) => aggregated)).toEqual([false, true]);
  expect(walk.holders('/x')).toEqual(['g']);
});

test("edge does not serve one router's users from the store of another", () => {
  const walk = new Walk({ ...line, consumers: ['a', 'c'], strategy: edge });
  walk.request('c', '/x');
  expect(walk.request('a', '/x').servedBy).toBe('origin');
  expect(walk.holders('/x')).toEqual(['a', 'c']);
});
