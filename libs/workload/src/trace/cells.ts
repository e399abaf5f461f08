import { InputError } from '@icnlab/input';

/** What may separate a table's cells. A space stands for any run of spaces and tabs. */
export const DELIMITERS = ['\t', ';', ',', '|', ' '] as const;

/** One of {@link DELIMITERS}. */
export type Delimiter = (typeof DELIMITERS)[number];

function isBlank(character: string, delimiter: Delimiter): boolean {
  return character === ' ' || (character === '\t' && delimiter !== '\t');
}

function splitQuoted(text: string, delimiter: Delimiter): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    while (isBlank(text[at], delimiter)) at++;
    const start = at;
    if (text[at] === '"') {
      do at = text.indexOf('"', at + 1) + 1;
      while (at > 0 && text[at] === '"');
      if (at === 0) return undefined;
    }
    const quotedEnd = at;
    while (at < text.length && text[at] !== delimiter && !(delimiter === ' ' && text[at] === '\t')) at++;
    const rest = text.slice(quotedEnd, at).trim();
    if (quotedEnd > start && rest !== '')
      throw new InputError('a quoted cell has text after its closing quote');
    cells.push(quotedEnd > start ? text.slice(start + 1, quotedEnd - 1).replaceAll('""', '"') : rest);
  }
  return cells;
}

/** A row's cells, unquoted as in RFC 4180 or else trimmed; undefined if a quote is still open at its end. */
export function splitCells(text: string, delimiter: Delimiter): string[] | undefined {
  if (text.includes('"')) return splitQuoted(delimiter === ' ' ? text.trim() : text, delimiter);
  if (delimiter === ' ') return text.trim().split(/[ \t]+/);
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, start)) {
    cells.push(text.slice(start, end).trim());
    start = end + 1;
  }
  cells.push(text.slice(start).trim());
  return cells;
}

/** The cells up to the last that is not empty, for telling a layout. A row that cannot be split has none. */
export function sampleCells(text: string, delimiter: Delimiter): string[] {
  try {
    const cells = splitCells(text, delimiter) ?? [];
    return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
