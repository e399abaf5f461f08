import { counted, InputError } from '@icnlab/input';
import type { ClusterStatementASTNode, EdgeASTNode, NodeASTNode } from '@ts-graphviz/ast';
import type { TopologyBuilder } from '../topology-builder.js';
import { AttributedGraph } from './attributed-graph.js';
import { positionOf } from './attributes.js';
import { parseDot } from './dot-syntax.js';
import type { Source } from './source.js';

// `{a b c} -- {d e f}` and defaults multiply, so a small file could otherwise cost a great deal of work.
const MAX_EDGES = 1_000_000;
const MAX_ATTRIBUTES = 50;

/** Graphviz's own attributes that only say how something looks. */
const LOOKS =
  /^(?:\w*color|colorscheme|\w*font\w+|arrow\w+|style|shape|penwidth|dir|constraint|decorate|minlen|label(?:angle|distance|float)|(?:head|tail)(?:port|clip)|(?:l|same)(?:head|tail)|(?:x|head_|tail_)?lp|_\w*draw_|\w*tooltip|url|href)$/i;

type Values = ReadonlyMap<string, string>;

/** Reads Graphviz's DOT language. A node need not be declared, and subgraphs only bound their defaults. */
export function readDot(source: Source, builder: TopologyBuilder): void {
  const { children, directed } = parseDot(source.text);
  const graph = new AttributedGraph(source, builder);
  const statements = new Statements(source, graph);
  const facts = statements.read(children, { Node: new Map(), Edge: new Map(), Graph: new Map() });
  for (const [id, { line, values }] of statements.nodes) {
    const attributes = new Map([...values, ...positionOf(...(values.get('pos')?.split(/[,!]/, 2) ?? []))]);
    // Graphviz writes this for "the node's name".
    if (attributes.get('label') === '\\N') attributes.delete('label');
    graph.node(id, { line, attributes });
  }
  graph.finish(facts, directed);
  if (statements.hasWeights && !source.attributes.choiceFor('weight')) {
    builder.note(
      'read "weight" as a routing cost; if it only steers the drawing, set topology.attributes.weight to ignore',
    );
  }
}

class Statements {
  readonly nodes = new Map<string, { readonly line: number; values: Values }>();
  hasWeights = false;
  private edges = 0;

  constructor(
    private readonly source: Source,
    private readonly graph: AttributedGraph,
  ) {}

  /** Reads the body of a graph or subgraph, given the defaults around it, and returns its own attributes. */
  read(body: readonly ClusterStatementASTNode[], outer: Record<'Node' | 'Edge' | 'Graph', Values>): Values {
    const scope = { ...outer };
    for (const statement of body) {
      this.source.line = statement.location?.start.line ?? this.source.line;
      if (statement.type === 'Subgraph') {
        this.read(statement.children, scope);
      } else if (statement.type === 'Attribute') {
        if (statement.key.value.endsWith('_unit')) scope.Graph = extended(scope.Graph, [statement]);
      } else if (statement.type === 'AttributeList') {
        scope[statement.kind] = extended(scope[statement.kind], statement.children);
      } else if (statement.type === 'Node') {
        const node = this.node(idOf(statement), scope.Node);
        node.values = extended(node.values, statement.children);
      } else if (statement.type === 'Edge') {
        this.addEdges(statement, scope.Node, extended(scope.Edge, statement.children));
      }
    }
    return scope.Graph;
  }

  /** A node takes the defaults that hold where it is first named. */
  private node(id: string, defaults: Values): { values: Values } {
    const node = this.nodes.get(id) ?? { line: this.source.line, values: defaults };
    this.nodes.set(id, node);
    return node;
  }

  private addEdges({ targets }: EdgeASTNode, nodeDefaults: Values, values: Values): void {
    const attributes = new Map(values);
    attributes.delete('pos');
    this.hasWeights ||= attributes.has('weight');
    const steps = targets.map((end) => (end.type === 'NodeRef' ? [end] : end.children).map(idOf));
    for (const id of steps.flat()) this.node(id, nodeDefaults);
    for (let step = 1; step < steps.length; step++) {
      this.edges += steps[step - 1].length * steps[step].length;
      if (this.edges > MAX_EDGES)
        throw new InputError(`a DOT file may have at most ${counted(MAX_EDGES, 'edge')}`);
      for (const from of steps[step - 1]) {
        for (const to of steps[step]) this.graph.edge(from, to, { line: this.source.line, attributes });
      }
    }
  }
}

/** The parser takes the keyword for a name where it cannot read the subgraph that follows. */
function idOf({ id }: Pick<NodeASTNode, 'id'>): string {
  if (id.quoted || !/^subgraph$/i.test(id.value)) return id.value;
  throw new InputError('cannot read this subgraph; at the end of an edge, it may only list nodes');
}

function extended(values: Values, list: NodeASTNode['children']): Values {
  const all = new Map(values);
  for (const item of list) {
    if (item.type === 'Attribute' && !LOOKS.test(item.key.value))
      all.set(item.key.value, item.value.value.trim());
  }
  if (all.size > MAX_ATTRIBUTES) throw new InputError(`more than ${MAX_ATTRIBUTES} attributes apply here`);
  return all;
}
