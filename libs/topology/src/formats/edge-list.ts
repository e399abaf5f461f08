import { counted, InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { LinkAttributeReader } from './attributes.js';
import { findCounts } from './edge-list-counts.js';
import { doubtsAbout, type FirstLink } from './edge-list-doubts.js';
import { endsIn, findHeader, type Header } from './edge-list-header.js';
import type { Source } from './source.js';
import { Table } from './table.js';

const IF_LINK = 'if it is a link, set topology.header to false';

/** Reads one link a row, with or without a header. */
export function readEdgeList(source: Source, builder: TopologyBuilder): void {
  const { attributes, options } = source;
  const table = new Table(source);
  const countsLine = findCounts(table, source);
  const header = countsLine ? undefined : findHeader(table, source);
  if (table.isMixed) {
    builder.note(
      'read spaces, commas, semicolons and bars all as separators; to use one, set topology.delimiter',
    );
  }
  if (countsLine && !options.header) builder.note(`took line ${countsLine} as counts; ${IF_LINK}`);
  if (header) attributes.noun = 'columns';

  const reader = new LinkAttributeReader(source, builder);
  let model: Model | undefined = header && modelOf(header, source);
  let first: FirstLink | undefined;
  for (const line of table.lines()) {
    if (line.number <= (countsLine ?? 0)) continue;
    if (header && line.number <= header.line) {
      if (line.number < header.line) builder.note(`skipped the text above the header on line ${header.line}`);
      else if (header.names.length === 2 && !options.header) {
        builder.note(`took line ${header.line} as the header; ${IF_LINK}`);
      }
      continue;
    }
    const { cells, named } = table.split(line);
    if (header?.names.every((name, column) => name === cells[column])) continue;
    model ??= modelOf(headless(cells.length, line.number, source), source);
    const ends = [cells[model.from], cells[model.to]];
    if (!ends[0] || !ends[1]) {
      throw new InputError(
        `expected two routers, but found ${quote(line.text.trim())}; start a remark with #`,
      );
    }
    checkWidth(cells, model);
    const values = model.values.map(([name, column]) => [name, cells[column]] as const);
    const bare = model.bare.map((column) => [column, cells[column]] as const);
    const properties = reader.read([...named, ...values, ...nameByUnit(bare, builder)]);
    builder.link(builder.router(ends[0]), builder.router(ends[1]), properties);
    first ??= { line: line.number, ends, hasValues: cells.length + named.length > 2 };
  }
  const mayBeHeader = !header && !countsLine && options.header === undefined;
  for (const doubt of doubtsAbout(builder.build('edgelist'), mayBeHeader ? first : undefined, options)) {
    builder.note(doubt);
  }
}

/** The layout that every row must have. */
interface Model extends Header {
  /** The columns of values that have a name: their heading or, failing that, their number. */
  readonly values: readonly (readonly [name: string, column: number])[];
  /** The columns of values that neither the file nor the user names. */
  readonly bare: readonly number[];
}

function headless(width: number, line: number, { attributes }: Source): Header {
  const names = Array<string>(width).fill('');
  return { line, names, ...(endsIn(names, attributes) ?? { from: 0, to: 1 }) };
}

function modelOf(header: Header, { attributes }: Source): Model {
  const hasHeadings = header.names.some(Boolean);
  const values: [string, number][] = [];
  const bare: number[] = [];
  for (const [column, heading] of header.names.entries()) {
    const number = `${column + 1}`;
    if (column === header.from || column === header.to) continue;
    if (attributes.choiceFor(number)) values.push([number, column]);
    else if (!hasHeadings) bare.push(column);
    else if (!/^\d*$/.test(heading)) values.push([heading, column]);
    else if (column > 0) values.push([number, column]);
  }
  return { ...header, values, bare };
}

function checkWidth(cells: readonly string[], { names, line }: Header): void {
  const filled = cells.findLastIndex(Boolean) + 1;
  if (cells.length >= names.length && filled <= names.length) return;
  throw new InputError(`this row has ${counted(filled, 'cell')}, but line ${line} has ${names.length}`);
}

/** With no header, a value's unit says what it is, and a bare number is the weight. */
function nameByUnit(
  values: readonly (readonly [column: number, value: string])[],
  builder: TopologyBuilder,
): Map<string, string> {
  const named = new Map<string, string>();
  for (const [column, value] of values) {
    if (value === '') continue;
    let name = 'weight';
    if (/(?:ps|\/s|\/sec|bit)$/i.test(value)) name = 'bandwidth';
    else if (/\d\s?[nuµμm]?s(?:ec)?$/i.test(value)) name = 'delay';
    else if (value.endsWith('%')) name = 'loss';
    const key = `topology.attributes.${column + 1}`;
    if (named.has(name) || !/^[-+.\d]/.test(value)) {
      throw new InputError(
        `cannot tell what ${quote(value)} is; if this row is a header, set topology.header to true; ` +
          `if it is a title, start it with #; or else set ${key} to delay, bandwidth, weight or ignore`,
      );
    }
    if (name === 'weight') {
      builder.note(
        `read the column of bare numbers as routing weights; if they are delays, set ${key} to delay`,
      );
    }
    named.set(name, value);
  }
  return named;
}
