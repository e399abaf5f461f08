import { InputError, quote } from '@icnlab/input';
import { SaxesParser } from 'saxes';
import type { TopologyBuilder } from '../topology-builder.js';
import { AttributedGraph } from './attributed-graph.js';
import { describesRouter, meaningOf } from './attributes.js';
import type { Source } from './source.js';

const MAX_DEPTH = 256;

// Every node and edge takes the defaults, so a small file could otherwise cost a great deal of work.
const MAX_DEFAULTS = 16;
const MAX_DEFAULT_LENGTH = 200;

interface Element {
  readonly name: string;
  readonly xml: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  /** The data of a graph, node or edge, by attribute name. */
  readonly attributes: Map<string, string>;
  text: string;
  holdsGraph: boolean;
}

/** Reads GraphML, with the labels and positions that yEd adds. */
export function readGraphml(source: Source, builder: TopologyBuilder): void {
  // XML allows nothing before its declaration, but people leave blank lines there.
  const start = Math.max(0, source.text.search(/\S/));
  const skippedLines = source.text.slice(0, start).split('\n').length - 1;
  const handler = new GraphmlHandler(source, builder);
  const parser = new SaxesParser();
  const fail = (reason: string): never => {
    throw new InputError(reason, { line: parser.line + skippedLines });
  };
  parser.on('error', ({ message }) => fail(`not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`));
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) fail('XML entity declarations are not allowed');
  });
  parser.on('opentag', ({ name, attributes }) => {
    source.line = parser.line + skippedLines;
    handler.open(name.slice(name.indexOf(':') + 1), attributes);
  });
  parser.on('text', (text) => handler.text(text));
  parser.on('cdata', (text) => handler.text(text));
  parser.on('closetag', () => handler.close());
  parser.write(source.text.slice(start)).close();
  handler.finish();
}

class GraphmlHandler {
  private readonly graph: AttributedGraph;
  private readonly stack: Element[] = [];
  private readonly keyNames = new Map<string, string>();
  private readonly defaults = { node: new Map<string, string>(), edge: new Map<string, string>() };
  private top?: Element;
  private directed = false;

  constructor(
    private readonly source: Source,
    builder: TopologyBuilder,
  ) {
    this.graph = new AttributedGraph(source, builder);
  }

  open(name: string, xml: Element['xml']): void {
    const parent = this.stack.at(-1);
    const { line } = this.source;
    const element = { name, xml, line, attributes: new Map<string, string>(), text: '', holdsGraph: false };
    if (!parent && name !== 'graphml') {
      throw new InputError(`expected GraphML, but this XML file's root element is ${quote(name)}`);
    }
    if (this.stack.push(element) > MAX_DEPTH) throw new InputError('the XML is nested too deeply');
    if (name === 'hyperedge') throw new InputError('a link joins two routers, so hyperedges cannot be read');
    if (name === 'key' && xml.id) this.keyNames.set(xml.id, (xml['attr.name'] ?? xml.id).trim());
    if (name !== 'graph' || !parent) return;
    parent.holdsGraph = true;
    if (parent.name !== 'graphml') return;
    if (this.top) throw new InputError('this is a second graph; a file may hold only one');
    this.top = element;
    this.directed = xml.edgedefault === 'directed';
  }

  text(text: string): void {
    const element = this.stack.at(-1);
    if (element && ['data', 'default', 'NodeLabel'].includes(element.name)) element.text += text;
  }

  close(): void {
    const element = this.stack.pop();
    const parent = this.stack.at(-1);
    if (!element || !parent) return;
    const { name, xml, attributes } = element;
    const text = element.text.trim();
    if (name === 'data') {
      const key = xml.key ?? '';
      if (text !== '') parent.attributes.set(this.keyNames.get(key) ?? key, text);
    } else if (name === 'default' && parent.name === 'key') {
      this.addDefault(parent.xml, text);
    } else if (name === 'NodeLabel' || name === 'Geometry') {
      this.addGraphics(element);
    } else if ((name === 'node' || name === 'edge') && parent.name === 'graph') {
      for (const [key, value] of this.defaults[name]) if (!attributes.has(key)) attributes.set(key, value);
      if (name === 'edge') this.graph.edge(xml.source, xml.target, element);
      else if (element.holdsGraph) this.graph.group(xml.id, element);
      else this.graph.node(xml.id, element);
    }
  }

  finish(): void {
    this.graph.finish(this.top?.attributes ?? [], this.directed);
  }

  private addDefault(key: Element['xml'], value: string): void {
    const name = this.keyNames.get(key.id ?? '') ?? '';
    const kind = meaningOf(name) ? 'edge' : describesRouter(name) ? 'node' : undefined;
    if (!kind || ![kind, 'all', undefined].includes(key.for)) return;
    if (value.length > MAX_DEFAULT_LENGTH) throw new InputError(`the default of ${quote(name)} is too long`);
    if (this.defaults[kind].set(name, value).size > MAX_DEFAULTS) {
      throw new InputError(`more than ${MAX_DEFAULTS} keys give defaults for the same few properties`);
    }
  }

  private addGraphics({ name, xml, text }: Element): void {
    const centre = (corner?: string, size = '0'): string => String(Number(corner) + Number(size) / 2);
    const values =
      name === 'Geometry'
        ? { x: centre(xml.x, xml.width), y: centre(xml.y, xml.height) }
        : { label: text.trim() };
    const node = this.stack.findLast((element) => element.name === 'node');
    for (const [key, value] of Object.entries(values)) {
      if (node && value !== '' && !node.attributes.has(key)) node.attributes.set(key, value);
    }
  }
}
