// A user's test of their strategy. It is run where nothing but the package is installed.
import { checkInvariants, Walk } from 'icnlab/testkit';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { copyDownBy } from './plugin.js';

test('leaves a copy two hops below the origin', () => {
  const walk = new Walk({ strategy: copyDownBy, links: 'a-b-c-d', consumers: ['a'], origins: ['d'] });
  walk.request('a', '/x');
  assert.deepEqual(walk.holders('/x'), ['c']);
});

test('keeps the invariants', () => {
  checkInvariants(copyDownBy, { rounds: 1 });
});
