import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { moduloHash } from './modulo-hash.js';
import { namesHashedTo } from './test-fixture/names.js';

const chunk = (number) => `/video/seg=${number}`;
const triangle = { links: 'r0-r1-r2-r0', consumers: ['r0'], origins: ['r0'], strategy: moduloHash };

test("the survey's example: with k = 3, label 0 holds chunks 0, 3, … 18 of 21", () => {
  const walk = new Walk(triangle);
  for (let number = 0; number < 21; number++) walk.request('r0', chunk(number));
  const from = (first) => [0, 3, 6, 9, 12, 15, 18].map((number) => chunk(first + number)).sort();
  expect(walk.stores()).toEqual({ r0: from(0), r1: from(1), r2: from(2) });
  expect([3, 4, 5].map((number) => walk.request('r0', chunk(number)).servedBy)).toEqual(['r0', 'r1', 'r2']);
});

test('labels take turns along a line; the nearest bearer is asked, and bearers on the path store', () => {
  const walk = new Walk({ links: 'a-b-c-d-e-f-g', consumers: ['c'], origins: ['g'], strategy: moduloHash });
  expect([0, 1, 2].map((number) => walk.request('c', chunk(number)).path.join(''))).toEqual([
    'cdefg',
    'cbcdefg',
    'cdefg',
  ]);
  expect([0, 1, 2].map((number) => walk.holders(chunk(number)).join(''))).toEqual(['dg', 'be', 'cf']);
});

test('an object that is not chunked goes by the hash of its name', () => {
  const walk = new Walk(triangle);
  const [name] = namesHashedTo(walk, 'r2', 1);
  walk.request('r0', name);
  expect(walk.holders(name)).toEqual(['r2']);
});

test('with fewer stores than labels, every chunk still has a place', () => {
  const walk = new Walk({ ...triangle, size: { r1: 5, r2: 5 } });
  for (const number of [0, 1, 2]) walk.request('r0', chunk(number));
  expect(walk.stores()).toEqual({ r1: [chunk(0), chunk(2)], r2: [chunk(1)] });
});

test("a lost router's chunks come from the origin", () => {
  const walk = new Walk(triangle);
  walk.request('r0', chunk(1));
  walk.fail('r1');
  walk.wait(200);
  expect(walk.request('r0', chunk(1))).toMatchObject({ servedBy: 'origin', timeouts: 0 });
});
