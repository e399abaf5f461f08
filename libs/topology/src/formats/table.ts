import { InputError, splitCells, type Delimiter } from '@icnlab/input';
import { joinUnits } from './records.js';
import { firstOf, type Line, type Source } from './source.js';

const SAMPLE_LINES = 1000;
const DELIMITER_NAMES = { space: ' ', tab: '\t', comma: ',', semicolon: ';', bar: '|' } as const;

const COMMENT = /^\s*(?:#|%|\/\/)/;
const QUOTED = /"[^"]*"/g;
const ARROW = /^(?:<?[-=]{1,2}>|--|[→↔])$/;

/** A name that is a tuple in Python, as those of NetworkX's grids are: `(0, 1)`. */
const TUPLE =
  /(?<=^|[\s,;|])\((?=[^)]{0,99},)(?:[-\d., ]|'[^'"]{0,99}'|\([-\d., ]{1,99}\)){1,99}\)(?=$|[\s,;|])/g;

/** A whole row as Python prints a pair: `(1, 2)` or `['a', 'b'],`. */
const PRINTED_ROW = /^\s*(?:\(([^()]*)\)|\[([^[\]]*)\]),?\s*$/;

/** A row of a table. */
export interface Row {
  readonly cells: readonly string[];
  /** Values that name themselves: `delay=5ms`, or NetworkX's `{'weight': 2}`. */
  readonly named: readonly (readonly [string, string])[];
}

/** A file as rows of cells, between spaces, tabs, commas, semicolons or bars. */
export class Table {
  /** The first lines that hold data. */
  readonly sample: readonly Line[];
  /** Whether several separators stand in one row, as in `a,b 5`. */
  readonly isMixed: boolean;
  private readonly delimiter: Delimiter;

  constructor(private readonly source: Source) {
    this.sample = firstOf(this.lines(), SAMPLE_LINES);
    const texts = this.sample.map(({ text }) => partsOf(text)[0]);
    const given = source.options.delimiter;
    const delimiter = given ? DELIMITER_NAMES[given] : delimiterOf(texts);
    this.isMixed = !given && mixesSeparators(texts, delimiter);
    this.delimiter = this.isMixed ? ' ' : delimiter;
  }

  /** The lines that hold data. */
  *lines(): Generator<Line> {
    for (const line of this.source.lines()) if (holdsData(line)) yield line;
  }

  /** The last comment above the data, without its mark. */
  openingComment(): Line | undefined {
    let comment: Line | undefined;
    for (const line of this.source.lines()) {
      if (holdsData(line)) break;
      if (COMMENT.test(line.text)) comment = line;
    }
    return comment && { ...comment, text: comment.text.replace(COMMENT, '') };
  }

  /** A line's cells, unquoted and trimmed, up to any comment. */
  split({ text, number }: Line): Row {
    this.source.line = number;
    const [row, dictionary] = partsOf(text);
    const split = splitCells(this.isMixed ? spaced(row) : row, this.delimiter, { handWritten: true });
    if (!split) throw new InputError('a quote is not closed properly');
    if (split.length > 2 && (ARROW.test(split[1]) || (split[1] === '-' && this.delimiter === ' ')))
      split.splice(1, 1);
    const named = Array.from(
      dictionary.matchAll(/['"]([^'"]{1,64})['"]:\s*(?:[\w.]{1,20}\()?['"]?([^,'"})]*)/g),
      ([, name, value]): [string, string] => [name, value.trim()],
    );
    const cells = (this.delimiter === ' ' ? joinUnits(split, 2) : split).filter((cell, column) => {
      const match = column < 2 ? null : /^(\w+)=(.+)$/.exec(cell);
      if (match) named.push([match[1], match[2]]);
      return !match;
    });
    return { cells, named };
  }

  /** The same, without the empty cells at the end. */
  cellsOf(line: Line): readonly string[] {
    const { cells } = this.split(line);
    return cells.slice(0, cells.findLastIndex(Boolean) + 1);
  }
}

/** False for comments, for a spreadsheet's empty rows and for Excel's `sep=;` line. */
function holdsData({ text }: Line): boolean {
  return !COMMENT.test(text) && /[^\s,;|"]/.test(text) && !/^"?sep=.?"?$/.test(text);
}

/** Parts a line from the dictionary that NetworkX writes after a link's ends, and undoes Python's brackets. */
function partsOf(text: string): readonly [row: string, dictionary: string] {
  const start = text.trimEnd().endsWith('}') ? text.search(/[\s,;|]\{(?:['"}])/) : -1;
  const [row, dictionary] = start < 0 ? [text, ''] : [text.slice(0, start), text.slice(start + 1)];
  if (!/[([]/.test(row) || row.includes('"')) return [row, dictionary];
  const printed = PRINTED_ROW.exec(row);
  return [printed ? (printed[1] ?? printed[2]).replaceAll("'", '"') : row.replace(TUPLE, '"$&"'), dictionary];
}

/** The delimiter that most of a sample of rows use. */
function delimiterOf(rows: readonly string[]): Delimiter {
  const bare = rows.map((row) => row.replace(QUOTED, '_').replace(/\s#.*/, '').trim());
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

function spaced(row: string): string {
  return row.replace(/[,;|]/g, ' ');
}

/**
 * A name may hold a separator, as "Paris, TX" does. But then such names stand at both ends of links. Here they all
 * stand in one column, no router is in both, and once every separator counts, the rows are links with values.
 */
function mixesSeparators(rows: readonly string[], delimiter: Delimiter): boolean {
  if (rows.some((row) => row.includes('"'))) return false;
  const given = rows.map((row) => splitCells(row, delimiter, { handWritten: true }) ?? []);
  const holding = [0, 1].map((column) => given.filter((cells) => /[\s,;|]/.test(cells[column] ?? '')).length);
  if (!holding.includes(0) || !holding.includes(rows.length) || endsMeet(given)) return false;
  const parted = rows.map((row) => splitCells(spaced(row), ' ', { handWritten: true }) ?? []);
  // The first row may be a header.
  return (
    endsMeet(parted) &&
    parted.slice(1).every(([from, to, value = '']) => from !== to && /^[\d.]|=/.test(value))
  );
}

function endsMeet(rows: readonly (readonly string[])[]): boolean {
  const starts = new Set(rows.map(([from]) => from));
  return rows.some(([, to]) => starts.has(to));
}
