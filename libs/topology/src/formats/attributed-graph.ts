import { counted, InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import type { RouterId } from '../topology.js';
import { describesRouter, LinkAttributeReader, routerFactsOf, type Attributes } from './attributes.js';
import { declaredRouter, declareRouter } from './records.js';
import type { Source } from './source.js';

// Every node and edge takes the defaults, so a small file could otherwise cost a great deal of work.
const MAX_DEFAULTS = 16;
const MAX_DEFAULT_LENGTH = 200;

/** A node or an edge, and the line on which it starts. */
export interface GraphElement {
  readonly line: number;
  readonly attributes: ReadonlyMap<string, string>;
}

interface Edge extends GraphElement {
  readonly from: string;
  readonly to: string;
}

/** What the graph formats share: nodes and edges with attributes, where an edge may come before its nodes. */
export class AttributedGraph {
  private readonly edges: Edge[] = [];
  private readonly groups = new Map<string, GraphElement>();
  private readonly defaults = { node: new Map<string, string>(), edge: new Map<string, string>() };

  constructor(
    private readonly source: Source,
    private readonly builder: TopologyBuilder,
  ) {}

  /** Gives a value to every node or edge that has none of this name. */
  setDefault(kind: 'node' | 'edge', name: string, value: string): void {
    if (!(kind === 'node' ? describesRouter(name) : this.source.attributes.meaningOf(name))) {
      if (kind === 'edge' && value !== '' && !describesRouter(name)) this.source.attributes.skip(name);
      return;
    }
    if (value.length > MAX_DEFAULT_LENGTH) throw new InputError(`the default of ${quote(name)} is too long`);
    if (this.defaults[kind].set(name, value).size > MAX_DEFAULTS) {
      throw new InputError(`more than ${MAX_DEFAULTS} keys give defaults for the same few properties`);
    }
  }

  /** Adds a node as a router. */
  node(id: string | undefined, { line, attributes }: GraphElement): void {
    this.source.line = line;
    if (!id) throw new InputError('this node has no id');
    declareRouter(this.builder, id, routerFactsOf(this.withDefaults('node', attributes), this.builder));
  }

  /** Keeps an edge until all the nodes are known. */
  edge(from: string | undefined, to: string | undefined, { line, attributes }: GraphElement): void {
    if (!from || !to) throw new InputError(`this edge has no ${from ? 'target' : 'source'}`, { line });
    this.edges.push({ from, to, line, attributes });
  }

  /** The same, for an edge whose ends are among its attributes. */
  edgeBetweenAttributes({ line, attributes }: GraphElement): void {
    const rest = new Map(attributes);
    for (const end of ['source', 'target']) rest.delete(end);
    this.edge(attributes.get('source'), attributes.get('target'), { line, attributes: rest });
  }

  /** Keeps a node that holds others, as yEd's groups do. It is a router only if an edge ends at it. */
  group(id: string | undefined, element: GraphElement): void {
    this.groups.set(id ?? '', element);
  }

  /** Adds the edges as links, given the attributes of the graph itself. */
  finish(attributes: Attributes, directed: boolean): void {
    const { builder } = this;
    const facts = new Map(attributes);
    const units = {
      delay: facts.get('delay_unit') || undefined,
      bandwidth: facts.get('capacity_unit') || undefined,
    };
    const reader = new LinkAttributeReader(this.source, builder, units);
    for (const { from, to, line, attributes } of this.edges) {
      const [a, b] = [this.endOf(from, line), this.endOf(to, line)];
      builder.link(a, b, reader.read(this.withDefaults('edge', attributes)));
    }
    if (this.groups.size > 0)
      builder.note(`left out ${counted(this.groups.size, 'node')} used only for grouping`);
    if (directed) builder.note('read directed edges as two-way links');
  }

  private *withDefaults(kind: 'node' | 'edge', attributes: GraphElement['attributes']): Attributes {
    yield* attributes;
    for (const entry of this.defaults[kind]) if (!attributes.has(entry[0])) yield entry;
  }

  private endOf(id: string, line: number): RouterId {
    const group = this.groups.get(id);
    if (group) this.node(id, group);
    this.groups.delete(id);
    this.source.line = line;
    return declaredRouter(this.builder, id);
  }
}
