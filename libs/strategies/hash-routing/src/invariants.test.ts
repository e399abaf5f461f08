import { checkInvariants } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import * as strategies from './index.js';

const { consistentHash, hashAsymmetric, hashMulticast, hashSymmetric } = strategies;

test.each(Object.values(strategies))('$id keeps the shared invariants on every shape', (strategy) => {
  const { refused, cacheHits } = checkInvariants(strategy);
  expect(refused).toEqual([]);
  expect(cacheHits).toBeGreaterThan(0);
});

test.each([
  [hashSymmetric, { clusters: 'each', local: 'on-path' }],
  [hashAsymmetric, { clusters: 'first', local: 'edge' }],
  [hashMulticast, { clusters: 'each', local: 'on-path', hybrid: 'asymmetric', maxStretch: 0.4 }],
  [hashMulticast, { hybrid: 'symmetric', local: 'edge' }],
  [consistentHash, { groups: 'network' }],
])('$id keeps them with $1', (strategy, params) => {
  const { refused, cacheHits } = checkInvariants(strategy, { params, rounds: 1 });
  expect(refused).toEqual([]);
  expect(cacheHits).toBeGreaterThan(0);
});

test('hashing in the core keeps them, and refuses a network without one', () => {
  const { refused } = checkInvariants(hashSymmetric, { params: { among: 'core' }, rounds: 1 });
  expect(refused).toEqual(['a tree with no core']);
});
