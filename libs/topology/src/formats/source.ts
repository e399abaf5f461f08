import { InputError } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { AttributeNames } from './attribute-names.js';
import type { ReadOptions } from './read-options.js';

const MAX_LINE_LENGTH = 100_000;

/** A line that is not blank. */
export interface Line {
  readonly text: string;
  readonly number: number;
}

/** Adds a file's routers and links to the builder. An error without a line is put at `source.line`. */
export type Reader = (source: Source, builder: TopologyBuilder) => void;

/** A file's text, what the user says of it, and how far it has been read. */
export class Source {
  line = 1;
  readonly file: string;
  readonly attributes: AttributeNames;

  constructor(
    readonly text: string,
    readonly options: ReadOptions,
  ) {
    this.file = options.file;
    this.attributes = new AttributeNames(options.attributes);
  }

  /** The lines that are not blank, comments included. */
  *lines(): Generator<Line> {
    for (let start = 0, number = 1; start < this.text.length; number++) {
      const found = this.text.indexOf('\n', start);
      const end = found < 0 ? this.text.length : found;
      const text = this.text.slice(start, end);
      start = end + 1;
      if (text.trim() === '') continue;
      this.line = number;
      if (text.length > MAX_LINE_LENGTH) throw new InputError('this line is too long for a list of links');
      yield { text, number };
    }
  }

  /** The trimmed lines that are neither blank nor comments, each without any comment at its end. */
  *records(): Generator<string> {
    for (const { text } of this.lines()) {
      const comment = text.search(/(?:^|\s)#/);
      const record = (comment < 0 ? text : text.slice(0, comment)).trim();
      if (record !== '') yield record;
    }
  }
}

/** The first items of a sequence. */
export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}
