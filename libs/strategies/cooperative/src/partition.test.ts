import { InputError } from '@icnlab/input';
import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { partition } from './partition.js';

const network = {
  links: 'p-a-b-c-q-g',
  consumers: ['a', 'c'],
  origins: ['g'],
  size: { p: 5, q: 5 },
  strategy: partition,
};

test('each user has the nearest store, and no other is asked or stores', () => {
  const walk = new Walk(network);
  walk.request('c', '/x');
  expect(walk.holders('/x')).toEqual(['q']);
  expect(walk.request('a', '/x')).toMatchObject({ servedBy: 'origin', path: [...'apabcqg'] });
  expect(walk.request('a', '/x').servedBy).toBe('p');
  walk.request('a', '/y');
  expect(walk.holders('/y')).toEqual(['p']);
});

test('a cache can be assigned by name', () => {
  const walk = new Walk({ ...network, params: { assign: { a: 'q' } } });
  walk.request('a', '/x');
  expect(walk.stores()).toEqual({ q: ['/x'] });
});

test("a cache stores for its user's request when that joins another's in transit", () => {
  const walk = new Walk({ ...network, links: 'a-q-g c-b-q', size: { a: 5, q: 5 } });
  expect(walk.requestTogether(['a', '/x'], ['c', '/x'])[1].aggregated).toBe(true);
  expect(walk.holders('/x')).toEqual(['a', 'q']);
});

test('users of a lost cache go to the origin', () => {
  const walk = new Walk(network);
  walk.fail('p');
  walk.wait(200);
  expect(walk.request('a', '/x')).toMatchObject({ servedBy: 'origin', timeouts: 0 });
  expect(walk.stores()).toEqual({});
});

test.each([
  [{ a: 'z' }, 'unknown router "z"'],
  [{ b: 'q' }, '"b" has no users'],
  [{ a: 'b' }, '"b" has no store'],
])('the assignment %j is refused', (assign, reason) => {
  const build = () => new Walk({ ...network, params: { assign } });
  expect(build).toThrow(InputError);
  expect(build).toThrow(reason);
});
