import { InputError } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { AttributedGraph, type GraphElement } from './attributed-graph.js';
import { positionOf } from './attributes.js';
import { walkJsonLists } from './json-lists.js';
import type { Source } from './source.js';

/** Where graphology, Cytoscape and NetJSON keep an element's attributes. */
const WRAPPERS = ['attributes', 'data', 'properties'];

interface Link extends GraphElement {
  readonly ends: readonly unknown[];
}

/** Reads node-link JSON, as NetworkX, TopoHub and d3 have it. */
export function readNodeLink(source: Source, builder: TopologyBuilder): void {
  const graph = new AttributedGraph(source, builder);
  const facts = new Map<string, string>();
  const ids: string[] = [];
  const links: Link[] = [];

  const top = walkJsonLists(source.text, ({ list, key, line, value }) => {
    source.line = line;
    if (list === 'graph' && key?.endsWith('_unit')) facts.set(key, textOf(value()));
    if (list !== 'nodes' && list !== 'links' && list !== 'edges') return;
    if (key !== undefined) throw new InputError(`expected "${list}" to be a list`);
    const fields = fieldsOf(value());
    if (list === 'nodes') {
      const id = idOf(take(fields, 'id', 'key') ?? fields.get('name') ?? ids.length);
      const place = take(fields, 'pos');
      const position = Array.isArray(place) ? positionOf(textOf(place[0]), textOf(place[1])) : [];
      graph.node(id, { line, attributes: new Map([...position, ...attributesOf(fields)]) });
      ids.push(id);
    } else {
      const ends = [take(fields, 'source', 'from'), take(fields, 'target', 'to')];
      const missing = ['source', 'target'][ends.indexOf(undefined)];
      if (missing) throw new InputError(`this link has no ${missing}`);
      links.push({ ends, line, attributes: attributesOf(fields) });
    }
  });
  if (!top.has('nodes') || top.has('links') === top.has('edges')) {
    throw new InputError('expected node-link JSON: an object with "nodes", and either "links" or "edges"', {
      line: 1,
    });
  }

  const byPosition = countsPositions(links, builder, ids.length);
  if (byPosition) builder.note('read the ends of links as positions in the list of nodes, counted from 0');
  for (const link of links) {
    source.line = link.line;
    const [from, to] = link.ends.map((end) => (byPosition ? ids[Number(end)] : idOf(end)));
    graph.edge(from, to, link);
  }
  graph.finish(facts, top.get('directed') === true);
}

/** d3 and the first NetworkX give a link's ends by their positions. That shows when some end is no id. */
function countsPositions(links: readonly Link[], builder: TopologyBuilder, nodes: number): boolean {
  const isPosition = (end: unknown): boolean =>
    typeof end === 'number' && Number.isInteger(end) && end >= 0 && end < nodes;
  return (
    links.every(({ ends }) => ends.every(isPosition)) &&
    links.some(({ ends }) => ends.some((end) => builder.find(String(end)) === undefined))
  );
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An element's values that are not null. One that is no object is a bare id. */
function fieldsOf(element: unknown): Map<string, unknown> {
  if (!isObject(element)) return new Map([['id', element]]);
  const fields = Object.entries(element).flatMap(([name, value]) =>
    WRAPPERS.includes(name) && isObject(value) ? Object.entries(value) : [[name, value] as const],
  );
  return new Map(fields.filter(([, value]) => value !== null));
}

/** Removes the first of these fields that is there, and returns its value. */
function take(fields: Map<string, unknown>, ...names: string[]): unknown {
  const name = names.find((candidate) => fields.has(candidate)) ?? names[0];
  const value = fields.get(name);
  fields.delete(name);
  return value;
}

function attributesOf(fields: ReadonlyMap<string, unknown>): Map<string, string> {
  return new Map(Array.from(fields, ([name, value]) => [name, textOf(value)]));
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value.normalize('NFC').trim() : JSON.stringify(value ?? null);
}

/** A tuple is spelled as Python does, so that a router has one id in all the files that NetworkX writes. */
function idOf(value: unknown): string {
  if (Array.isArray(value)) {
    return `(${value.map((part) => (typeof part === 'string' ? `'${part}'` : idOf(part))).join(', ')})`;
  }
  if (isObject(value)) throw new InputError('expected an id, but found an object');
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new InputError('this id has too many digits for a number; put it in quotes');
  }
  return textOf(value);
}
