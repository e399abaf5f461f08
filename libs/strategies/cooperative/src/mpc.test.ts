import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { mpc } from './mpc.js';

const survey = { links: 'A-C B-C C-D-E', consumers: ['A', 'B', 'C'], origins: ['D'], strategy: mpc };
const sent = (walk, action) => walk.steps.filter((step) => step.action === action).length;

function askAll(walk, name) {
  return ['A', 'B', 'C'].map((consumer) => (walk.request(consumer, name), walk.holders(name).join('')));
}

test("the origin's third request earns a copy at its gateway", () => {
  expect(askAll(new Walk(survey), '/d1')).toEqual(['', '', 'D']);
});

test("the survey's example: D, which holds d1, suggests it to C and E at three requests; e1 stays put", () => {
  const walk = new Walk(survey);
  askAll(walk, '/d1');
  // The first of these hits resets the count that D ran up before it held d1.
  walk.request('A', '/d1');
  walk.request('A', '/e1');
  expect(walk.stores()).toEqual({ C: ['/d1'], D: ['/d1'], E: ['/d1'] });
  // C got it with the Data. E was sent a suggestion, accepted, and got a push.
  expect([sent(walk, 'send-control'), sent(walk, 'send-push')]).toEqual([2, 1]);
});

test('a suggestion resets the count, and a neighbour that holds the content is not sent it again', () => {
  const walk = new Walk({ links: 'a-b', consumers: ['a'], origins: ['a'], strategy: mpc });
  const suggestions = Array.from(
    { length: 10 },
    () => (walk.request('a', '/x'), walk.counter('suggestions')),
  );
  expect(suggestions).toEqual([0, 0, 1, 2, 2, 2, 3, 3, 3, 4]);
  expect([walk.holders('/x'), sent(walk, 'send-push')]).toEqual([['a', 'b'], 1]);
});

test('a suggestion rides past routers without a store', () => {
  const walk = new Walk({ ...survey, size: { A: 1, E: 1 }, params: { threshold: 1 } });
  walk.request('A', '/x');
  expect(walk.holders('/x')).toEqual(['A']);
});

test('the origin counts aggregated requests once', () => {
  const walk = new Walk({ ...survey, params: { threshold: 2 } });
  walk.requestTogether(['A', '/x'], ['B', '/x']);
  expect(walk.stores()).toEqual({});
});
