import { InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { AttributedGraph } from './attributed-graph.js';
import type { Source } from './source.js';

const MAX_DEPTH = 64;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

interface List {
  /** The keys from the file's top down to this list, such as `/graph/node`. */
  readonly path: string;
  readonly line: number;
  readonly attributes: Map<string, string>;
}

function* tokensOf(source: Source): Generator<string> {
  let line = 1;
  for (const [token] of source.text.matchAll(/\n|#[^\n]*|"[^"]*"?|[[\]]|[^\s"[\]]+/g)) {
    source.line = line;
    for (let at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1)) line++;
    if (token[0] === '"' && (token.length === 1 || !token.endsWith('"'))) {
      throw new InputError('this string has no closing quote');
    }
    if (token !== '\n' && token[0] !== '#') yield token;
  }
}

function valueOf(token: string): string {
  if (token[0] !== '"') return token;
  return token
    .slice(1, -1)
    .trim()
    .replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|([a-z]{2,4}));/gi, (entity, digits?: string, name?: string) => {
      if (name) return ENTITIES.get(name) ?? entity;
      const code = Number(`0${digits}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
    });
}

/** Reads the Graph Modelling Language: nested lists of keys and values. */
export function readGml(source: Source, builder: TopologyBuilder): void {
  const graph = new AttributedGraph(source, builder);
  const outer: List[] = [];
  let list: List = { path: '', line: 1, attributes: new Map() };
  let top: List | undefined;
  let key: string | undefined;

  for (const token of tokensOf(source)) {
    if (key !== undefined) {
      if (token === ']') throw new InputError(`${quote(key)} has no value`);
      if (token === '[') {
        if (outer.push(list) > MAX_DEPTH) throw new InputError('the lists are nested too deeply');
        list = { path: `${list.path}/${key}`, line: source.line, attributes: new Map() };
      } else {
        list.attributes.set(key, valueOf(token));
      }
      key = undefined;
    } else if (token === ']') {
      const parent = outer.pop();
      if (!parent) throw new InputError('this "]" closes nothing');
      if (list.path === '/graph') {
        if (top)
          throw new InputError('this is a second graph; a file may hold only one', { line: list.line });
        top = list;
      }
      closeList(list, parent, graph);
      list = parent;
    } else if (/^[\p{L}_]/u.test(token)) {
      // Keys are folded to lower case, but for a capital B, which tells bytes from bits in a unit.
      key = /B(?:ps|\/s)$/.test(token) ? token : token.toLowerCase();
    } else {
      throw new InputError(`expected a key, but found ${quote(token)}`);
    }
  }
  if (outer.length > 0) throw new InputError(`the file ends inside the list that opens on line ${list.line}`);
  if (!top) throw new InputError('expected "graph [ … ]"');
  if (key !== undefined) throw new InputError(`${quote(key)} has no value`);
  graph.finish(top.attributes, top.attributes.get('directed') === '1');
}

function closeList(list: List, parent: List, graph: AttributedGraph): void {
  const { path, line, attributes } = list;
  if (path === '/graph/node') {
    if (attributes.get('isgroup') === '1') graph.group(attributes.get('id'), list);
    else graph.node(attributes.get('id'), list);
  } else if (path === '/graph/edge') {
    graph.edgeBetweenAttributes(list);
  } else if (parent.path === '/graph/edge' && !/\/(?:node|edge)$/.test(path)) {
    // Nothing is read from a list inside an edge, but its name goes into the note on unread attributes.
    parent.attributes.set(path.slice(parent.path.length + 1), '[…]');
  } else if (path === '/graph/node/graphics') {
    for (const [key, value] of attributes) if (key === 'x' || key === 'y') parent.attributes.set(key, value);
  } else if (/^\/(?:node|edge)$|^\/graph\/(?:node|edge)\/(?:node|edge)$/.test(path)) {
    throw new InputError('this node or edge is not directly inside the graph; check the brackets', { line });
  }
}
