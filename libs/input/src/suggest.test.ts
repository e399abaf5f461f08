import { expect, test } from 'vitest';
import { suggest, unknownChoice } from './suggest.js';

const WORDS = ['lce', 'lcd', 'scnp', 'strategies', 'consumers'];

test.each([
  ['scpn', 'scnp'],
  ['LCD', 'lcd'],
  ['strategy', 'strategies'],
  ['stratgies', 'strategies'],
  ['consumer', 'consumers'],
  ['banana', undefined],
  ['', undefined],
])('%j suggests %j', (word, expected) => {
  expect(suggest(word, WORDS)).toBe(expected);
});

test('an unknown choice has a suggestion, or else a short list', () => {
  expect(unknownChoice('strategy', 'scpn', WORDS)).toBe('unknown strategy "scpn"; did you mean "scnp"?');
  expect(unknownChoice('policy', 'best', ['lru', 'fifo'])).toBe(
    'unknown policy "best"; choose from "lru", "fifo"',
  );
  const routers = Array.from({ length: 100 }, (_, index) => `r${index}`);
  expect(unknownChoice('router', 'paris', routers)).toMatch(/"r11" and 88 more$/);
});
