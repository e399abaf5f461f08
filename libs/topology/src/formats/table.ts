import { InputError } from '@icnlab/input';
import { joinUnits } from './records.js';

/** What separates cells. A space stands for any run of white space. */
export type Delimiter = '\t' | ';' | '|' | ',' | ' ';

/** A row of an edge list. */
export interface Row {
  readonly cells: readonly string[];
  /** Values that name themselves: `delay=5ms`, or NetworkX's `{'weight': 2}`. */
  readonly named: readonly (readonly [string, string])[];
}

const QUOTED = /"[^"]*"/g;

/** Splits off the dictionary that NetworkX writes after a link's ends. */
function splitDictionary(text: string): readonly [row: string, dictionary: string] {
  const start = text.trimEnd().endsWith('}') ? text.search(/[\s,;|]\{(?:['"}])/) : -1;
  return start < 0 ? [text, ''] : [text.slice(0, start), text.slice(start + 1)];
}

/** The delimiter that most of a sample of lines use. */
export function delimiterOf(lines: readonly string[]): Delimiter {
  const bare = lines.map((line) => splitDictionary(line)[0].replace(QUOTED, '_').replace(/\s#.*/, '').trim());
  const most = (test: (line: string) => boolean): boolean => 2 * bare.filter(test).length >= bare.length;
  // In "a b 1,5" the comma is a decimal mark.
  const hasComma = (line: string): boolean =>
    line.includes(',') && !/^[^\s,]+\s+[^\s,]+\s[^,]*\d,\d/.test(line);
  if (most((line) => line.includes(';'))) return ';';
  if (most((line) => line.includes('|'))) return '|';
  if (most((line) => line.includes('\t')) && !most((line) => line.includes(',\t'))) {
    // Tabs also serve to line columns up, in any number and mixed with spaces, as in "a b<tab>5".
    const isRegular = (separator: RegExp): boolean =>
      new Set(bare.map((line) => line.split(separator).length)).size === 1;
    const isAligned = !isRegular(/\t/) || bare.every((line) => /\t\t|^\S+ +\S+\t[\d.]+$/.test(line));
    return isAligned && isRegular(/\s+/) ? ' ' : '\t';
  }
  return most(hasComma) ? ',' : ' ';
}

/** A line's cells, unquoted and trimmed, up to any comment. */
export function splitRow(line: string, delimiter: Delimiter): Row {
  const [text, dictionary] = splitDictionary(line);
  const split = delimiter === ' ' ? joinUnits(splitCells(text.trim(), /\s+/g), 2) : splitAt(text, delimiter);
  const named = Array.from(
    dictionary.matchAll(/['"]([^'"]{1,64})['"]:\s*(?:[\w.]{1,20}\()?['"]?([^,'"})]*)/g),
    ([, name, value]): [string, string] => [name, value.trim()],
  );
  const cells = split.filter((cell, column) => {
    const match = column < 2 ? null : /^(\w+)=(.+)$/.exec(cell);
    if (match) named.push([match[1], match[2]]);
    return !match;
  });
  return { cells, named };
}

function splitAt(text: string, delimiter: Delimiter): string[] {
  return splitCells(text, new RegExp(`[${delimiter}]`, 'g'));
}

function splitCells(text: string, separator: RegExp): string[] {
  if (!/["#]/.test(text)) return text.split(separator).map((cell) => cell.trim());
  const cells: string[] = [];
  const quoted = / *"((?:[^"]|"")*)"/y;
  for (let start = 0; start <= text.length;) {
    quoted.lastIndex = start;
    const inQuotes = quoted.exec(text);
    separator.lastIndex = inQuotes ? quoted.lastIndex : start;
    const next = separator.exec(text);
    const rest = text.slice(inQuotes ? quoted.lastIndex : start, next?.index);
    // A comment starts at a # after white space; "a,#b" names a router.
    const comment = (text.charAt(start - 1) + rest).search(/\s#(?:\s|$)|\s#\D/);
    const plain = (comment < 0 ? rest : rest.slice(0, comment)).trim();
    if (inQuotes ? plain !== '' : plain.startsWith('"'))
      throw new InputError('a quote is not closed properly');
    if (inQuotes) cells.push(inQuotes[1].replaceAll('""', '"').trim());
    else if (plain !== '' || comment < 0) cells.push(plain);
    if (!next || comment >= 0) break;
    start = next.index + next[0].length;
  }
  return cells;
}
