import { checkInvariants, Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { nce } from './nce.js';
import { waitUntil, watch } from './test-fixture/walks.js';

const walkWith = (more) =>
  new Walk({
    strategy: nce,
    links: 'u-m-top u-near-far',
    consumers: ['u', 'far'],
    origins: ['top'],
    ...more,
  });

test('every router on the way stores', () => {
  const walk = walkWith({});
  walk.request('u', '/x');
  expect(walk.holders('/x')).toEqual(['m', 'top', 'u']);
});

test.each([
  [0, { near: 1, far: 1 }, 'origin'],
  [1, { far: 1 }, 'origin'],
  [2, { far: 1 }, 'far'],
  [2, { near: 1, far: 1 }, 'near'],
])('with scope %i and stores %j, a request is served by %s', (scope, size, servedBy) => {
  const walk = walkWith({ size, params: { scope } });
  walk.request('far', '/x');
  waitUntil(walk, 2000);
  expect(walk.request('u', '/x').servedBy).toBe(servedBy);
});

test('a router that a probe reaches by two ways answers once', () => {
  const walk = walkWith({ links: 'u-far-top-u', size: { far: 1 } });
  walk.request('far', '/x');
  const answers = watch(walk, 'holdings');
  waitUntil(walk, 2000);
  expect(answers.map(({ link }) => link).sort()).toEqual(['far>top', 'far>u']);
});

test('a copy that is gone costs a detour, and the next answer withdraws it', () => {
  const walk = walkWith({ size: { far: 1 } });
  walk.request('far', '/x');
  waitUntil(walk, 2000);
  walk.request('far', '/y');
  expect(walk.request('u', '/x').path).toEqual(['u', 'near', 'far', 'near', 'u', 'm', 'top']);
  walk.request('far', '/y');
  waitUntil(walk, 4000);
  expect(walk.request('u', '/x').path).toEqual(['u', 'm', 'top']);
  expect(walk.counter('staleMisses')).toBe(1);
});

test('holds the invariants', { timeout: 120_000 }, () => {
  const { refused, cacheHits } = checkInvariants(nce, { rounds: 1 });
  expect(refused).toEqual([]);
  expect(cacheHits).toBeGreaterThan(0);
});
