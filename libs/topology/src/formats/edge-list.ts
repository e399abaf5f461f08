import { counted, InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { LinkAttributeReader, meaningOf } from './attributes.js';
import { firstOf, type Line, type Source } from './source.js';
import { delimiterOf, splitRow, type Delimiter } from './table.js';

const SAMPLE_LINES = 1000;
const MAX_TITLE_LINES = 10;
const COMMENT = /^\s*(?:#|%|\/\/)/;
const FROM = /^(?:(?:source|src|from|start|origin)(?:node|router)?(?:id)?|(?:node|router|end)[1a]|u)$/;
const TO = /^(?:(?:target|dst|dest|destination|to|end)(?:node|router)?(?:id)?|(?:node|router|end)[2b]|v)$/;

/** Which column holds what. */
interface Header {
  /** The line number of the header. Everything above it is a title. */
  readonly line: number;
  readonly names: readonly string[];
  readonly from: number;
  readonly to: number;
}

/** Reads one link a row, with or without a header, between spaces, tabs, commas, semicolons or bars. */
export function readEdgeList(source: Source, builder: TopologyBuilder): void {
  const sample = firstOf(source.lines(), SAMPLE_LINES);
  const delimiter = delimiterOf(sample.filter(holdsData).map(({ text }) => text));
  const header = findHeader(sample, delimiter, source);
  const { from = 0, to = 1, names } = header ?? {};
  const ignored = names?.filter(
    (name, column) => name && column !== from && column !== to && !meaningOf(name),
  );
  if (ignored?.length) builder.note(`ignored the columns ${ignored.map(quote).join(', ')}`);

  const reader = new LinkAttributeReader(builder);
  let model = header && { width: header.names.length, line: header.line };
  for (const line of source.lines()) {
    if (!holdsData(line)) continue;
    if (header && line.number <= header.line) {
      if (line.number < header.line) builder.note(`skipped the text above the header on line ${header.line}`);
      else if (header.names.length === 2) builder.note(`took line ${header.line} as the header`);
      continue;
    }
    const { cells, named } = splitRow(line.text, delimiter);
    if (!cells[from] || !cells[to])
      throw new InputError(
        `expected two routers, but found ${quote(line.text.trim())}; start a remark with #`,
      );
    if (names?.every((name, column) => name === cells[column])) continue;
    model ??= { width: cells.length, line: line.number };
    const filled = cells.findLastIndex(Boolean) + 1;
    if (cells.length < model.width || filled > model.width) {
      throw new InputError(
        `this row has ${counted(filled, 'cell')}, but line ${model.line} has ${model.width}`,
      );
    }
    const values = names?.map(
      (name, column) => [column === from || column === to ? '' : name, cells[column]] as const,
    );
    const properties = reader.read([...named, ...(values ?? nameByUnit(cells.slice(2), builder))]);
    for (const [name] of named) if (!meaningOf(name)) builder.note(`ignored the attribute ${quote(name)}`);
    builder.link(builder.router(cells[from]), builder.router(cells[to]), properties);
  }
  noteLookalikes(builder);
}

/** An edge list declares no routers, so a slip in a name makes a new one. */
function noteLookalikes(builder: TopologyBuilder): void {
  const spellings = new Map<string, string>();
  for (const id of builder.ids()) {
    const plain = id
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\.$|\s/g, '');
    const other = spellings.get(plain);
    if (other === undefined) spellings.set(plain, id);
    else builder.note(`${quote(other)} and ${quote(id)} look alike, but are read as two routers`);
  }
}

/** False for comments, for a spreadsheet's empty rows and for Excel's `sep=;` line. */
function holdsData({ text }: Line): boolean {
  return !COMMENT.test(text) && /[^\s,;|"]/.test(text) && !/^"?sep=.?"?$/.test(text);
}

/** With no header, a value's unit says what it is, and a bare number is the weight. */
function nameByUnit(values: readonly string[], builder: TopologyBuilder): Map<string, string> {
  const named = new Map<string, string>();
  for (const value of values.filter(Boolean)) {
    let name = 'weight';
    if (/(?:ps|\/s|\/sec|bit)$/i.test(value)) name = 'bandwidth';
    else if (/\d\s?[nuµμm]?s(?:ec)?$/i.test(value)) name = 'delay';
    else if (value.endsWith('%')) name = 'loss';
    if (named.has(name) || !/^[-+.\d]/.test(value)) {
      throw new InputError(
        `cannot tell what ${quote(value)} is; name the columns in a header such as ` +
          '"source,target,delay_ms,bandwidth_mbps,weight", and start any title with #',
      );
    }
    if (name === 'weight') builder.note('read the column of bare numbers as routing weights');
    named.set(name, value);
  }
  return named;
}

function findHeader(sample: readonly Line[], delimiter: Delimiter, source: Source): Header | undefined {
  const cellsOf = (text: string): readonly string[] => {
    const { cells } = splitRow(text, delimiter);
    return cells.slice(0, cells.findLastIndex(Boolean) + 1);
  };
  const rows = sample.filter(holdsData).map(({ text, number }) => {
    source.line = number;
    return { line: number, names: cellsOf(text) };
  });
  if (rows.length === 0) return undefined;

  const top = rows.slice(0, MAX_TITLE_LINES);
  const idsBelow = (index: number, ends = { from: 0, to: 1 }): string[] =>
    rows.slice(index + 1).flatMap(({ names }) => [names[ends.from], names[ends.to]]);
  for (const [index, row] of top.entries()) {
    const ends = endsIn(row.names);
    if (!ends) continue;
    // "node1 node2" is a link if the other rows have such routers too, or if it comes with values.
    const others = [
      ...idsBelow(index, ends),
      ...top.slice(0, index).flatMap(({ names }) => names.slice(0, 2)),
    ];
    const isLink =
      others.length === 0 ||
      row.names.some((name) => /^[\d.]/.test(name)) ||
      [ends.from, ends.to].some((column) => others.includes(row.names[column]));
    if (!isLink || row.names.some(meaningOf)) return { ...row, ...ends };
  }

  // With ends named in some other way, a header shows by its other columns, or as words above numbers.
  const described = top.find(({ names }, index) => {
    const fits = rows[index + 1]?.names.length <= names.length && !names.some((name) => /^\d/.test(name));
    const isAboveNumbers = index === 0 && names.length === 2 && idsBelow(0).every((id) => /^\d+$/.test(id));
    return fits && (names.slice(2).some(meaningOf) || isAboveNumbers);
  });
  if (described) return { ...described, from: 0, to: 1 };

  // A header may also be the last comment above the first row.
  const comment = sample.findLast(({ text, number }) => number < rows[0].line && COMMENT.test(text));
  const names = cellsOf(comment?.text.replace(COMMENT, '').replaceAll('"', '') ?? '');
  const ends = endsIn(names);
  return comment && ends && names.length === rows[0].names.length
    ? { line: comment.number, names, ...ends }
    : undefined;
}

function endsIn(names: readonly string[]): { from: number; to: number } | undefined {
  const plain = names.map((name) => name.toLowerCase().replace(/[\s_\-.]/g, ''));
  const from = plain.findIndex((name) => FROM.test(name));
  const to = plain.findIndex((name) => TO.test(name));
  return from >= 0 && to >= 0 ? { from, to } : undefined;
}
