import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { nrr } from './nrr.js';

/** The origin is three links from a; p is two, q three and r four. */
const network = { links: 'a-b-g b-p-q-r', consumers: ['a', 'p', 'q', 'r'], origins: ['g'], strategy: nrr };

test.each([
  ['p', 'p'],
  ['q', 'q'],
  ['r', 'origin'],
])('with a copy at %s, %s answers: a copy wins unless the origin is nearer', (holder, servedBy) => {
  const walk = new Walk({ ...network, size: { [holder]: 1 } });
  walk.request(holder, '/x');
  expect(walk.request('a', '/x').servedBy).toBe(servedBy);
});

test.each([
  ['lce', ['a', 'p', 'q']],
  ['lcd', ['a', 'p']],
])('with %s, the copies end up at %j', (placement, holders) => {
  const walk = new Walk({ ...network, size: { a: 1, p: 1, q: 1 }, params: { placement } });
  walk.request('q', '/x');
  expect(walk.request('a', '/x')).toMatchObject({ servedBy: 'p', path: ['a', 'b', 'p'] });
  expect(walk.holders('/x')).toEqual(holders);
});

test('an Interest whose copy is evicted under way goes on to the origin', () => {
  const walk = new Walk({
    ...network,
    consumers: ['a', 'p'],
    links: 'a-b-c-d-p-g',
    size: { p: 1 },
    originLink: { delayMs: 0 },
  });
  walk.request('p', '/x');
  expect(walk.requestTogether(['a', '/x'], ['p', '/y'])[0]).toMatchObject({
    servedBy: 'origin',
    timeouts: 0,
  });
  expect(walk.counter('vanished')).toBe(1);
});

test('a copy that is cut off is passed over for the next', () => {
  const walk = new Walk({
    ...network,
    links: 'a-b-g a-p b-q',
    consumers: ['a', 'p', 'q'],
    size: { p: 1, q: 1 },
  });
  walk.request('p', '/x');
  walk.request('q', '/x');
  walk.fail('a', 'p');
  walk.wait(200);
  expect(walk.request('a', '/x')).toMatchObject({ servedBy: 'q', timeouts: 0 });
});

test.each([[['q', 'p']], [['r', 'q', 'p']]])(
  'of equally near copies at %j, the first in the topology wins',
  (holders) => {
    const size = Object.fromEntries(holders.map((holder) => [holder, 1]));
    const walk = new Walk({ ...network, links: 'a-b-g b-p b-q b-r', size });
    for (const holder of holders) walk.request(holder, '/x');
    expect(walk.request('a', '/x').servedBy).toBe('p');
  },
);

test('a copy that was lost with its router is not sought', () => {
  const walk = new Walk({ ...network, size: { p: 1 } });
  walk.request('p', '/x');
  walk.fail('p');
  walk.recover('p');
  walk.wait(200);
  expect(walk.request('a', '/x').path).toEqual(['a', 'b', 'g']);
});
