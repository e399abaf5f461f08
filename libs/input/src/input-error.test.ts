import { expect, test } from 'vitest';
import { InputError, quote } from './input-error.js';

test.each([
  [{ file: 'a.yaml', line: 3, column: 5, key: 'cache.size' }, 'a.yaml:3:5: cache.size: bad'],
  [{ file: 'a.csv', line: 3 }, 'a.csv:3: bad'],
  [{ file: 'a.csv' }, 'a.csv: bad'],
  [{ line: 3 }, 'line 3: bad'],
  [{ key: 'seed' }, 'seed: bad'],
  [undefined, 'bad'],
])('a message starts with the known parts of %j', (location, message) => {
  expect(new InputError('bad', location)).toMatchObject({ name: 'InputError', message, reason: 'bad' });
});

test('quoted text is short and cannot steer a terminal', () => {
  expect(quote('a\u001b[2J\u009b\n')).toBe('"a\\u001b[2J\\u009b\\n"');
  expect(quote('x'.repeat(1000))).toBe(`"${'x'.repeat(80)}…"`);
});

test('a message keeps the start and the end of a long place and reason', () => {
  const long = (letter) => `<${letter.repeat(1e5)}>`;
  const error = new InputError(long('r'), { file: long('f'), key: long('k') });
  expect(error.message).toMatch(/^<f{149}…f{149}>: <k{149}…k{149}>: <r{599}…r{599}>$/);
  expect([error.reason.length, error.location.key]).toEqual([1201, long('k')]);
});
