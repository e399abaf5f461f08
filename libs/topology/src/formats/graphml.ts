import { InputError } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { AttributedGraph } from './attributed-graph.js';
import type { Source } from './source.js';
import { enclosing, walkXml, type XmlElement, type XmlHandler } from './xml.js';

/** Reads GraphML, with the labels and positions that yEd adds. */
export function readGraphml(source: Source, builder: TopologyBuilder): void {
  const handler = new GraphmlHandler(new AttributedGraph(source, builder));
  walkXml(source, handler);
  handler.finish();
}

class GraphmlHandler implements XmlHandler {
  readonly title = 'GraphML';
  readonly root = 'graphml';
  private readonly keyNames = new Map<string, string>();
  private readonly groups = new WeakSet<XmlElement>();
  private top?: XmlElement;

  constructor(private readonly graph: AttributedGraph) {}

  open(element: XmlElement): void {
    const { name, xml, parent } = element;
    if (name === 'hyperedge') throw new InputError('a link joins two routers, so hyperedges cannot be read');
    if (name === 'key' && xml.id) this.keyNames.set(xml.id, (xml['attr.name'] ?? xml.id).trim());
    if (name !== 'graph' || !parent) return;
    this.groups.add(parent);
    if (parent.name !== 'graphml') return;
    if (this.top) throw new InputError('this is a second graph; a file may hold only one');
    this.top = element;
  }

  close(element: XmlElement, parent: XmlElement): void {
    const { name, xml, text } = element;
    if (name === 'data') {
      const key = xml.key ?? '';
      if (text !== '') parent.attributes.set(this.keyNames.get(key) ?? key, text);
    } else if (name === 'default' && parent.name === 'key') {
      const { id = '', for: domain = 'all' } = parent.xml;
      for (const kind of ['node', 'edge'] as const) {
        if (domain === kind || domain === 'all')
          this.graph.setDefault(kind, this.keyNames.get(id) ?? '', text);
      }
    } else if (name === 'NodeLabel' || name === 'EdgeLabel') {
      addGraphics(enclosing(element, name === 'NodeLabel' ? 'node' : 'edge'), { label: text });
    } else if (name === 'Geometry') {
      const centre = (corner?: string, size = '0'): string => String(Number(corner) + Number(size) / 2);
      addGraphics(enclosing(element, 'node'), { x: centre(xml.x, xml.width), y: centre(xml.y, xml.height) });
    } else if (name === 'edge' && parent.name === 'graph') {
      this.graph.edge(xml.source, xml.target, element);
    } else if (name === 'node' && parent.name === 'graph') {
      if (this.groups.has(element)) this.graph.group(xml.id, element);
      else this.graph.node(xml.id, element);
    }
  }

  finish(): void {
    this.graph.finish(this.top?.attributes ?? [], this.top?.xml.edgedefault === 'directed');
  }
}

function addGraphics(owner: XmlElement | undefined, values: Record<string, string>): void {
  for (const [key, value] of Object.entries(values)) {
    if (owner && value !== '' && !owner.attributes.has(key)) owner.attributes.set(key, value);
  }
}
