import { InputError, quote } from '@icnlab/input';
import { looksNumeric } from './cell-values.js';
import { countHeadings } from './columns.js';
import type { LineReader, SampleLine } from './lines.js';
import type { Guess, RecordReader, TraceOptions, TraceRecord } from './record.js';
import { SkippedLines } from './skipped.js';
import { most } from './table-layout.js';

/** Whether a trimmed line is a comment. An id may start with `#` too, as a hashtag does. */
export function isComment(text: string): boolean {
  return text === '#' || text.startsWith('# ');
}

function unquote(text: string): string {
  return /^".+"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}

/** Whether most lines are one word, and not a row of cells or a piece of markup. */
export function looksLikeIdList(sample: readonly SampleLine[]): boolean {
  const lines = sample.map(({ text }) => text.trim()).filter((text) => !isComment(text));
  const body = lines.slice(
    Math.max(
      0,
      lines.findIndex((text) => countHeadings([unquote(text)]) > 0),
    ),
  );
  return most(body, (text) => /^(?:"[^"]+"|[^\s,;<{[][^\s,;]*)$/.test(text));
}

/** The line of a heading such as `id`. Only a title, which has spaces, may stand above it. */
function findHeaderLine(sample: readonly SampleLine[], { header, columns }: TraceOptions): number {
  if (header === false) return 0;
  for (const { text, line } of sample) {
    const trimmed = text.trim();
    if (isComment(trimmed)) continue;
    if (!trimmed.startsWith('/') && countHeadings([unquote(trimmed)], columns) > 0) return line;
    if (!trimmed.includes(' ')) return header ? line : 0;
  }
  return 0;
}

function guessFrom(lines: readonly string[]): Guess {
  const looksLikeRows = most(lines, (text) => /\||::/.test(text));
  const remedy = looksLikeRows
    ? 'give the number of the id’s cell in "columns.name"'
    : 'separate the cells with commas';
  return { advice: `each whole line was read as an id; if lines are rows, ${remedy}`, weak: looksLikeRows };
}

/** Reads one id a line. */
export class IdListReader implements RecordReader {
  readonly format = 'txt';
  readonly guess: Guess | undefined;
  line = 0;
  private readonly skipped = new SkippedLines();
  private readonly headerLine: number;
  /** What an id may not hold, unless it is quoted. */
  private readonly separator: RegExp | undefined;
  private readonly doubts: string[] = [];

  constructor(
    private readonly lines: LineReader,
    options: TraceOptions,
  ) {
    const sample = lines.sample();
    this.headerLine = findHeaderLine(sample, options);
    const [first, ...rest] = sample.map(({ text }) => text.trim()).filter((text) => !isComment(text));
    // With only comments to go by, nothing has shown that the lines below them are not rows.
    if (first === undefined && options.format !== 'txt') this.separator = /[ \t,;|]/;
    else if (options.format === undefined) this.separator = /[ \t]/;
    if (options.format !== 'txt') this.guess = guessFrom(rest);
    const oddFirst = rest.length > 0 && !looksNumeric(first) && rest.every(looksNumeric);
    if (oddFirst && this.headerLine === 0 && options.header === undefined) {
      this.doubts.push(`Read ${quote(first)} as an id; if it is a heading, set "header: true".`);
    }
  }

  next(record: TraceRecord): boolean {
    for (let raw = this.lines.next(); raw !== undefined; raw = this.lines.next()) {
      this.line = this.lines.line;
      const text = raw.trim();
      if (text === '' || text === '""') continue;
      if (this.line <= this.headerLine) this.skipped.add('of heading', this.line);
      else if (isComment(text)) this.skipped.add('of comment', this.line);
      else {
        record.id = text.startsWith('"') ? unquote(text) : text;
        if (record.id === text && this.separator?.test(text)) {
          throw new InputError(`expected one id, not ${quote(text)}; if that is one, set "format: txt"`);
        }
        return true;
      }
    }
    return false;
  }

  notes(): string[] {
    return [...this.doubts, ...this.skipped.notes()];
  }
}
