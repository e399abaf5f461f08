import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DELIMITERS, splitCells } from './cells.js';

test.each([
  ['a, b ,,c,', ',', ['a', 'b', '', 'c', '']],
  ['\ta\t\tb c', '\t', ['', 'a', '', 'b c']],
  ['\t"a"\t\t "b c"', '\t', ['', 'a', '', 'b c']],
  ['  a \t b  ', ' ', ['a', 'b']],
  [' "a b" \t c ', ' ', ['a b', 'c']],
  ['1::a:b::"c::d"', '::', ['1', 'a:b', 'c::d']],
  ['1::2::3', '::', ['1', '2', '3']],
  ['"a,""b""" , " c ",""', ',', ['a,"b"', ' c ', '']],
  ['5" disk;b', ';', ['5" disk', 'b']],
  ['a|b # c', '|', ['a', 'b # c']],
  ['"a" 1\u00a0000', ' ', ['a', '1\u00a0000']],
] as const)('%j is split at %j', (text, delimiter, cells) => {
  expect(splitCells(text, delimiter)).toEqual(cells);
});

test.each(['a,"b', '"a""', '"'])('%j is not finished', (text) => {
  expect(splitCells(text, ',')).toBeUndefined();
});

test('text after a closing quote is refused', () => {
  expect(() => splitCells('"a"b,c', ',')).toThrow('text after its closing quote');
});

test('any cells come back as they were, once quoted', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a ",;|:#\t\n') });
  const rows = fc.array(cell, { minLength: 1 });
  fc.assert(
    fc.property(rows, fc.constantFrom(...DELIMITERS, '::' as const), (cells, delimiter) => {
      const text = cells.map((each) => `"${each.replaceAll('"', '""')}"`).join(delimiter);
      expect(splitCells(text, delimiter)).toEqual(cells);
    }),
    { seed: 1 },
  );
});

describe('a hand-written row', () => {
  test.each([
    ['a b # slow, "old', ' ', ['a', 'b']],
    ['a b #', ' ', ['a', 'b']],
    ['a,b #slow, old', ',', ['a', 'b']],
    ['a,b, # slow', ',', ['a', 'b']],
    ['a\tb\t# slow', '\t', ['a', 'b']],
    ['a,"b" # slow', ',', ['a', 'b']],
    ['a,#b,Rack #2,', ',', ['a', '#b', 'Rack #2', '']],
    ['" a # b ";c', ';', ['a # b', 'c']],
    ['a\u3000b\u00a0 c', ' ', ['a', 'b', 'c']],
  ] as const)('%j is split at %j', (text, delimiter, cells) => {
    expect(splitCells(text, delimiter, { handWritten: true })).toEqual(cells);
  });
});
