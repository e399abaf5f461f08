import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { ccv } from './ccv.js';
import { fork, line, placements } from './test-fixture/networks.js';

test('the store with the most room takes each name, and once all are full, the one that admitted least', () => {
  const walk = new Walk({ ...line, strategy: ccv, size: { a: 1, b: 3, d: 2 } });
  // Room at a, b, d: 132, 122, 112, 111, 011, 001. Then a has admitted 1, b 3 and d 2.
  expect(placements(walk, ['a'], 7).join('')).toBe('bbdabda');
});

test('old admissions count for less than new ones', () => {
  const walk = new Walk({ ...line, consumers: ['a', 'c'], strategy: ccv, size: { a: 1, c: 3 } });
  for (const name of ['/1', '/2', '/3']) walk.request('c', name);
  walk.wait(20_000);
  walk.request('a', '/4');
  // Two half-lives on, c's three admissions weigh 0.75 against a's one.
  walk.request('a', '/5');
  expect([walk.holders('/4'), walk.holders('/5')]).toEqual([['a'], ['c']]);
});

test("the survey's burst: six Interests choose one store with room for five, and the sixth evicts", () => {
  const walk = new Walk({ ...line, strategy: ccv, size: { a: 4, b: 5, c: 4 } });
  walk.requestTogether(...[1, 2, 3, 4, 5, 6].map((index) => ['a', `/${index}`]));
  expect(walk.stores()).toEqual({ b: ['/2', '/3', '/4', '/5', '/6'] });
});

test.each([
  [{ b: 1, q: 2, g: 3 }, ['g']],
  [{ b: 4, q: 2, g: 3 }, ['b']],
  [{ b: 1, q: 4, g: 3 }, ['g', 'q']],
  [{ b: 4, q: 1, x: 3, g: 2 }, ['b', 'x']],
])('with room %j, aggregated requests leave copies at %j', (size, holders) => {
  expect(placements(new Walk({ ...fork, strategy: ccv, size }), ['a', 'p'], 1)).toEqual([holders]);
});
