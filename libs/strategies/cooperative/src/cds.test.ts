import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { cds } from './cds.js';

/** The hub h dominates all the others. */
const star = { links: 'a-h-g h-p h-q', consumers: ['a'], origins: ['g'], strategy: cds };
const eager = { ...star, size: { h: 1, p: 1 }, params: { threshold: 0 } };

function ask(walk, ...names) {
  for (const name of names) walk.request('a', name);
  return walk;
}

test('only core routers store passing Data, and only once it is popular', () => {
  const walk = new Walk({ ...star, links: 'a-h-k-g h-p k-q' });
  expect(ask(walk, '/x').stores()).toEqual({});
  expect(ask(walk, '/x').stores()).toEqual({ h: ['/x'], k: ['/x'] });
});

test('a victim moves to a served router, where its entry leads requests, and it stays there', () => {
  const walk = ask(new Walk(eager), '/1', '/2');
  expect(walk.request('a', '/1')).toMatchObject({ servedBy: 'p', path: ['a', 'h', 'p'], hops: 3 });
  expect(walk.stores()).toEqual({ h: ['/2'], p: ['/1'] });
});

test('served routers take victims in proportion to their capacity', () => {
  const walk = ask(new Walk({ ...eager, size: { h: 1, p: 1, q: 3 } }), '/1', '/2', '/3', '/4', '/5');
  expect(walk.stores()).toEqual({ h: ['/5'], p: ['/3'], q: ['/1', '/2', '/4'] });
});

test('a served router reports what it evicts, so that no request is led astray', () => {
  const walk = ask(new Walk(eager), '/1', '/2', '/3');
  expect(walk.request('a', '/1')).toMatchObject({ servedBy: 'origin', path: ['a', 'h', 'g'] });
});

test('an entry that a restart made stale costs one detour', () => {
  const walk = ask(new Walk(eager), '/1', '/2');
  walk.fail('p');
  walk.recover('p');
  walk.wait(200);
  expect(walk.request('a', '/1')).toMatchObject({ servedBy: 'origin', path: [...'ahphg'], timeouts: 0 });
  expect(walk.counter('staleEntries')).toBe(1);
  expect(walk.stores()).toEqual({ h: ['/1'], p: ['/2'] });
});

test('a lost served router is neither asked nor sent victims', () => {
  const walk = ask(new Walk({ ...eager, size: { h: 1, p: 1, q: 1 } }), '/1', '/2');
  walk.fail('p');
  walk.wait(200);
  expect(walk.request('a', '/1').path).toEqual(['a', 'h', 'g']);
  ask(walk, '/3');
  expect(walk.stores()).toEqual({ h: ['/3'], q: ['/1'] });
});

test('a request visits its core router even off the path, unless that is lost', () => {
  const walk = new Walk({ ...eager, links: 'a-h-g-a h-p h-q' });
  expect(walk.request('a', '/x').path).toEqual(['a', 'h', 'g']);
  walk.fail('h');
  walk.wait(200);
  expect(walk.request('a', '/x')).toMatchObject({ path: ['a', 'g'], timeouts: 0 });
});

test('a core router without a store hands popular content straight on', () => {
  const walk = ask(new Walk({ ...eager, size: { p: 1 } }), '/x');
  expect(walk.request('a', '/x').servedBy).toBe('p');
});
