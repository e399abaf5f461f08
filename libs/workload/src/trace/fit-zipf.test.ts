import { expect, test } from 'vitest';
import { requestsOf, sourceOf, synthetic } from '../test-fixture/requests.js';
import { fitZipf } from './fit-zipf.js';
import { summarise } from './summary.js';

test('counts in exact proportion give their exponent', () => {
  expect(fitZipf([30, 120, 40, 60, 24])).toEqual({ alpha: 1, objects: 5 });
  expect(fitZipf([360, 90, 40])?.alpha).toBe(2);
  expect(fitZipf([50, 50, 50])?.alpha).toBe(0);
});

test('one object, or no repeats, give no exponent', () => {
  expect([fitZipf([9]), fitZipf([1, 1, 1])]).toEqual([undefined, undefined]);
});

test.each([
  [0.6, 1000],
  [0.8, 1e6],
  [1, 1e4],
  [1.3, 1e6],
])('a trace of 100,000 requests gives back alpha %d within 0.03, from %d contents', (alpha, contents) => {
  const names = requestsOf(synthetic({ alpha, contents }), 500_000).map(({ name }) => name);
  expect(Math.abs(summarise(sourceOf(names.join('\n')), {}).zipfAlpha! - alpha)).toBeLessThan(0.03);
});
