import { InputError } from './input-error.js';

/** What usually separates a table's cells. A space stands for any run of spaces and tabs. */
export const DELIMITERS = ['\t', ';', ',', '|', ' '] as const;

/** One of {@link DELIMITERS}, or the two colons of MovieLens and its like. */
export type Delimiter = (typeof DELIMITERS)[number] | '::';

/** A `#` after white space. Before a digit it is part of a name, as in "Rack #2". */
const COMMENT = /\s#(?!\d)/;
const WHITE_SPACE = /\s/;

function isBlank(character: string | undefined, handWritten: boolean): boolean {
  if (character === ' ' || character === '\t') return true;
  return handWritten && character !== undefined && WHITE_SPACE.test(character);
}

/** Where the quoted text that opens at `start` is over; 0 if it is never closed. */
function endOfQuoted(text: string, start: number): number {
  let at = start;
  do at = text.indexOf('"', at + 1) + 1;
  while (at > 0 && text[at] === '"');
  return at;
}

function endOfCell(text: string, start: number, delimiter: Delimiter, handWritten: boolean): number {
  if (delimiter !== ' ') {
    const end = text.indexOf(delimiter, start);
    return end < 0 ? text.length : end;
  }
  let end = start;
  while (end < text.length && !isBlank(text[end], handWritten)) end++;
  return end;
}

function splitWithCare(text: string, delimiter: Delimiter, handWritten: boolean): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at += delimiter.length) {
    while (isBlank(text[at], handWritten) && (delimiter === ' ' || text[at] !== delimiter)) at++;
    const start = at;
    const quoted = text[start] === '"';
    const restStart = quoted ? endOfQuoted(text, start) : start;
    if (quoted && restStart === 0) return undefined;
    at = endOfCell(text, restStart, delimiter, handWritten);
    const comment = handWritten
      ? (text.charAt(restStart - 1) + text.slice(restStart, at)).search(COMMENT)
      : -1;
    const rest = text.slice(restStart, comment < 0 ? at : restStart + comment).trim();
    if (quoted) {
      if (rest !== '') throw new InputError('a quoted cell has text after its closing quote');
      const cell = text.slice(start + 1, restStart - 1).replaceAll('""', '"');
      cells.push(handWritten ? cell.trim() : cell);
    } else if (rest !== '' || comment < 0) cells.push(rest);
    if (comment >= 0) break;
  }
  return cells;
}

/** Nearly every row of a long trace comes this way, which is faster than `split` and `map`. */
function splitPlain(text: string, delimiter: Delimiter): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, start)) {
    cells.push(text.slice(start, end).trim());
    start = end + delimiter.length;
  }
  cells.push(text.slice(start).trim());
  return cells;
}

/**
 * A row's cells, unquoted as in RFC 4180 or else trimmed. It is undefined if a quote is still open at the row's end,
 * so that the caller can add the next line or complain. Text after a closing quote is an {@link InputError}.
 *
 * A `handWritten` row may end in a ` # comment`, its quoted cells are trimmed too, and any white space is a space.
 */
export function splitCells(
  text: string,
  delimiter: Delimiter,
  options?: { readonly handWritten?: boolean },
): string[] | undefined {
  const handWritten = options?.handWritten === true;
  const row = delimiter === ' ' ? text.trim() : text;
  if (handWritten || row.includes('"')) return splitWithCare(row, delimiter, handWritten);
  return delimiter === ' ' ? row.split(/[ \t]+/) : splitPlain(row, delimiter);
}
