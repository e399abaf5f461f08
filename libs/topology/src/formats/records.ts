import { InputError, parseNumber, quote, unknownChoice } from '@icnlab/input';
import type { RouterFacts, TopologyBuilder } from '../topology-builder.js';
import type { RouterId } from '../topology.js';

const UNIT = /^(?:[nuµμm]?s|msec|[kmgt]?i?(?:b|bits?)(?:ps|\/s|\/sec)|%)$/i;

/** Joins each number to a unit after it, from cell `from` on, so that `100 Mbps` is one cell. */
export function joinUnits(cells: readonly string[], from: number): string[] {
  const joined: string[] = [];
  for (const cell of cells) {
    const last = joined.length - 1;
    if (last >= from && /\d$/.test(joined[last]) && UNIT.test(cell)) joined[last] += cell;
    else joined.push(cell);
  }
  return joined;
}

/** A record's cells, of which there must be at least as many as `layout` names. */
export function cellsOf(record: string, layout: readonly string[]): string[] {
  const cells = record.split(/\s+/);
  if (cells.length >= layout.length) return cells;
  throw new InputError(`expected ${layout.join(', ')}, but found only ${quote(record)}`);
}

/** A number that is not negative. */
export function amountOf(text: string, what: string): number {
  const amount = parseNumber(text);
  if (amount < 0) throw new InputError(`${what} must not be negative, but is ${quote(text)}`);
  return Math.abs(amount);
}

/** A queue's length. */
export function packetsOf(text: string): number {
  const packets = amountOf(text.replace(/(?:p|pkts|packets)$/i, ''), 'a queue');
  if (Number.isInteger(packets)) return packets;
  throw new InputError(`a queue holds a whole number of packets, not ${quote(text)}`);
}

/** A probability, or a percentage with its sign. */
export function lossOf(text: string): number {
  const rate = text.endsWith('%') ? amountOf(text.slice(0, -1), 'loss') / 100 : amountOf(text, 'loss');
  if (rate > 1) throw new InputError(`loss must be from 0 to 1, or 0% to 100%, but is ${quote(text)}`);
  return rate;
}

/** Adds a router that must be new. */
export function declareRouter(builder: TopologyBuilder, id: string, facts?: RouterFacts): void {
  if (builder.find(id) !== undefined) throw new InputError(`router ${quote(id)} is declared twice`);
  builder.router(id, facts);
}

/** A router that must have been declared. */
export function declaredRouter(builder: TopologyBuilder, id: string): RouterId {
  const router = builder.find(id);
  if (router === undefined) throw new InputError(unknownChoice('router', id, builder.ids()));
  return router;
}

/** Checks a count that the file's header announces, which catches a file that was cut short. */
export function checkCount(what: string, announced: number, found: number): void {
  if (announced === found) return;
  throw new InputError(`the header announces ${announced} ${what}, but the file has ${found}`);
}

/** Some formats list each link from both ends, which is no repeat to tell the user of. */
export class TwoWayListing {
  private readonly awaited = new Set<string>();

  constructor(private readonly builder: TopologyBuilder) {}

  /** Whether this record is the way back of an earlier one. */
  isReturn(a: RouterId, b: RouterId, value: number | string = 0): boolean {
    if (this.builder.linked(a, b)) return this.awaited.delete(`${a} ${b} ${value}`);
    this.awaited.add(`${b} ${a} ${value}`);
    return false;
  }
}
