import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { community } from './community.js';
import { PendingMarks } from './pending-marks.js';

/** Two communities, around the hubs h and k, joined by the link c-d. */
const stars = {
  links: 'a-h-c-d-k-g a-b-h-i-c g-e-k-f-d',
  consumers: ['a', 'b', 'c'],
  origins: ['g'],
  strategy: community,
};

test('the hub of each community stores, and a hit there draws a copy to the best router below it', () => {
  const walk = new Walk(stars);
  walk.request('a', '/x');
  expect(walk.holders('/x')).toEqual(['h', 'k']);
  walk.request('a', '/x');
  expect(walk.holders('/x')).toEqual(['a', 'h', 'k']);
});

test('only routers on the path stand', () => {
  const walk = new Walk(stars);
  walk.request('c', '/x');
  expect(walk.holders('/x')).toEqual(['c', 'k']);
});

test('without stores at the hubs, the tie goes to the router nearest the user', () => {
  const walk = new Walk({ ...stars, size: { a: 1, c: 1, d: 1, g: 1 } });
  walk.request('a', '/x');
  expect(walk.holders('/x')).toEqual(['a', 'd']);
});

test('aggregated requests are placed as if each went all the way', () => {
  const walk = new Walk(stars);
  walk.requestTogether(['a', '/x'], ['b', '/x']);
  walk.requestTogether(['a', '/y'], ['c', '/y']);
  expect([walk.holders('/x'), walk.holders('/y')]).toEqual([
    ['h', 'k'],
    ['c', 'h', 'k'],
  ]);
});

test('marks whose Data never comes lapse, and take no lasting memory', () => {
  const marks = new PendingMarks();
  for (let name = 0; name < 1000; name++) marks.set(name, name, 10);
  expect(marks.size).toBeLessThanOrEqual(64);
  expect([marks.take(988, 1000), marks.take(999, 1000), marks.take(999, 1000)]).toEqual([false, true, false]);
});
