import { expect, it } from 'vitest';
import { Name, PrefixTable } from './index.js';

function tableOf(...prefixes: string[]) {
  const table = new PrefixTable<string>();
  for (const prefix of prefixes) table.set(Name.parse(prefix), prefix);
  return table;
}

it.each([
  ['/a/b/c/d', '/a/b/c'],
  ['/a/b/c', '/a/b/c'],
  ['/a/b', '/a'],
  ['/ab', '/'],
  ['/32=a', '/'],
  ['/a%2Fb%2Fc', '/'],
  ['/__proto__', '/'],
])('matches %s to %s, by whole components', (name, prefix) => {
  expect(tableOf('/', '/a', '/a/b/c').longestMatch(Name.parse(name))).toBe(prefix);
});

it('gets and deletes exact prefixes only', () => {
  const table = tableOf('/a', '/a', '/a/b/c', '/a/b/c/d');
  const [a, ab, abc, abcd] = ['/a', '/a/b', '/a/b/c', '/a/b/c/d'].map((uri) => Name.parse(uri));
  expect([table.size, table.get(ab), table.delete(ab)]).toEqual([3, undefined, false]);
  expect([table.delete(abc), table.longestMatch(abc), table.get(abcd)]).toEqual([true, '/a', '/a/b/c/d']);
  expect([table.delete(abcd), table.longestMatch(abcd)]).toEqual([true, '/a']);
  expect([table.delete(a), table.longestMatch(abcd), table.size]).toEqual([true, undefined, 0]);
});

it('matches a value of 0', () => {
  const table = new PrefixTable<number>();
  table.set(new Name(), 1);
  table.set(Name.parse('/a'), 0);
  expect(table.longestMatch(Name.parse('/a/b'))).toBe(0);
});
