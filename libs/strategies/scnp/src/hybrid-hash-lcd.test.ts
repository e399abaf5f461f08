import { checkInvariants, Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { hybridHashLcd } from './hybrid-hash-lcd.js';
import { nameHashedTo, network } from './test-fixture/network.js';

test.each(['/web', '/video'])(
  '%s is stored at its hash router, and copied down the edge domain',
  (prefix) => {
    const walk = new Walk({ ...network, strategy: hybridHashLcd });
    const name = nameHashedTo(walk, 'c2', prefix);
    const trips = [1, 2, 3].map(() => [walk.request('lower', name).servedBy, walk.holders(name)]);
    expect(trips).toEqual([
      ['origin', ['c2', 'upper']],
      ['upper', ['c2', 'mid', 'upper']],
      ['mid', ['c2', 'lower', 'mid', 'upper']],
    ]);
    expect(walk.request('far', name).servedBy).toBe('c2');
    expect(walk.holders(name)).toEqual(['c2', 'lower', 'mid', 'upper', 'upper2']);
  },
);

test('routers without a store get no names in the core, and are passed over at the edge', () => {
  const walk = new Walk({ ...network, strategy: hybridHashLcd, size: { c3: 9, mid: 9 } });
  const names = ['c1', 'c2', 'c4'].map((router) => nameHashedTo(walk, router, '/web')).sort();
  for (const name of names) walk.request('lower', name);
  expect(walk.stores()).toEqual({ c3: names, mid: names });
});

test('the shared invariants hold', () => {
  expect(checkInvariants(hybridHashLcd).refused).toEqual(['a tree with no core']);
});
