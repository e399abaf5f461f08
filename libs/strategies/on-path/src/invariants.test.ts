import { checkInvariants } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import * as strategies from './index.js';

test.each(Object.values(strategies))('$id keeps the shared invariants on every shape', (strategy) => {
  const { refused, cacheHits } = checkInvariants(strategy);
  expect(refused).toEqual([]);
  expect(cacheHits > 0).toBe(strategy.id !== 'none');
});
