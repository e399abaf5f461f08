import { checkInvariants, Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { catt } from './catt.js';
import { waitUntil } from './test-fixture/walks.js';

const HUB = { strategy: catt, links: 'u-a-b-hub-top hub-spur', consumers: ['u'], origins: ['top'] };

test('the router with the most links stores, and of equals the one nearest the user', () => {
  const walk = new Walk(HUB);
  walk.request('u', '/x');
  expect(walk.holders('/x')).toEqual(['hub']);
  walk.request('u', '/x');
  expect(walk.holders('/x')).toEqual(['a', 'hub']);
});

test('a router with no store is passed over', () => {
  const walk = new Walk({ ...HUB, size: { u: 1, b: 1, top: 1 } });
  walk.request('u', '/x');
  expect(walk.holders('/x')).toEqual(['b']);
});

test.each([
  [1, 'origin'],
  [2, 'far'],
])('with scope %i, a copy two hops off the path leaves a request to %s', (scope, servedBy) => {
  const walk = new Walk({
    ...HUB,
    links: 'far-near-u-top',
    consumers: ['u', 'far'],
    size: { far: 1 },
    params: { scope },
  });
  walk.request('far', '/x');
  waitUntil(walk, 2000);
  expect(walk.request('u', '/x').servedBy).toBe(servedBy);
});

test('holds the invariants', { timeout: 120_000 }, () => {
  const { refused, cacheHits } = checkInvariants(catt, { rounds: 1 });
  expect(refused).toEqual([]);
  expect(cacheHits).toBeGreaterThan(0);
});
