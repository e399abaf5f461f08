import { counted, InputError } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import type { RouterId } from '../topology.js';
import { LinkAttributeReader, routerFactsOf, type Attributes } from './attributes.js';
import { declaredRouter, declareRouter } from './records.js';
import type { Source } from './source.js';

/** A node or an edge, and the line on which it starts. */
export interface GraphElement {
  readonly line: number;
  readonly attributes: Attributes;
}

interface Edge extends GraphElement {
  readonly from: string;
  readonly to: string;
}

/** What GraphML and GML share: nodes and edges with attributes, where an edge may come before its nodes. */
export class AttributedGraph {
  private readonly edges: Edge[] = [];
  private readonly groups = new Map<string, GraphElement>();

  constructor(
    private readonly source: Source,
    private readonly builder: TopologyBuilder,
  ) {}

  /** Adds a node as a router. */
  node(id: string | undefined, { line, attributes }: GraphElement): void {
    this.source.line = line;
    if (!id) throw new InputError('this node has no id');
    declareRouter(this.builder, id, routerFactsOf(attributes, this.builder));
  }

  /** Keeps an edge until all the nodes are known. */
  edge(from: string | undefined, to: string | undefined, { line, attributes }: GraphElement): void {
    if (!from || !to) throw new InputError(`this edge has no ${from ? 'target' : 'source'}`, { line });
    this.edges.push({ from, to, line, attributes });
  }

  /** Keeps a node that holds others, as yEd's groups do. It is a router only if an edge ends at it. */
  group(id: string | undefined, element: GraphElement): void {
    this.groups.set(id ?? '', element);
  }

  /** Adds the edges as links, given the attributes of the graph itself. */
  finish(attributes: Attributes, directed: boolean): void {
    const { builder } = this;
    const facts = new Map(attributes);
    const units = { delay: facts.get('delay_unit'), bandwidth: facts.get('capacity_unit') };
    const reader = new LinkAttributeReader(builder, units);
    for (const { from, to, line, attributes } of this.edges) {
      builder.link(this.endOf(from, line), this.endOf(to, line), reader.read(attributes));
    }
    if (this.groups.size > 0)
      builder.note(`left out ${counted(this.groups.size, 'node')} used only for grouping`);
    if (directed) builder.note('read directed edges as two-way links');
  }

  private endOf(id: string, line: number): RouterId {
    const group = this.groups.get(id);
    if (group) this.node(id, group);
    this.groups.delete(id);
    this.source.line = line;
    return declaredRouter(this.builder, id);
  }
}
