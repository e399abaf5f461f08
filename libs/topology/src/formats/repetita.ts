import { InputError, parseNumber, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { LinkAttributeReader } from './attributes.js';
import { cellsOf, checkCount, declaredRouter, TwoWayListing } from './records.js';
import type { Source } from './source.js';

const LAYOUTS = { nodes: ['label', 'x', 'y'], edges: ['label', 'src', 'dest', 'weight', 'bw', 'delay'] };

/** Reads a graph of the REPETITA data set. Its edges name nodes by their positions, so those are the ids. */
export function readRepetita(source: Source, builder: TopologyBuilder): void {
  const reader = new LinkAttributeReader(source, builder, { bandwidth: 'kbit/s', delay: 'us' });
  const links = new TwoWayListing(builder);
  const sections: { name: 'nodes' | 'edges'; announced: number; found: number }[] = [];
  for (const record of source.records()) {
    const heading = /^(nodes|edges)\s+(\d+)$/i.exec(record);
    if (heading) {
      const name = /^n/i.test(heading[1]) ? 'nodes' : 'edges';
      if (sections.some((section) => section.name === name)) throw new InputError('this section comes twice');
      sections.push({ name, announced: Number(heading[2]), found: 0 });
      continue;
    }
    const section = sections.at(-1);
    if (!section) throw new InputError(`expected "NODES" and their number, but found ${quote(record)}`);
    const layout = LAYOUTS[section.name];
    const cells = cellsOf(record, layout);
    if (cells.join().toLowerCase() === layout.join()) continue;
    if (section.name === 'nodes') {
      const [x, up] = cells.slice(-2).map(parseNumber);
      builder.router(String(section.found), { label: cells.slice(0, -2).join(' '), x, y: 0 - up });
    } else {
      const [a, b] = cells.slice(1, 3).map((id) => declaredRouter(builder, id));
      const properties = reader.read(layout.map((name, column) => [name, cells[column]] as const).slice(3));
      if (!links.isReturn(a, b, cells.slice(3).join())) builder.link(a, b, properties);
    }
    section.found++;
  }
  for (const { name, announced, found } of sections) checkCount(name, announced, found);
  if (sections.at(-1)?.name !== 'edges') throw new InputError('the file ends without an "EDGES" line');
  if (!source.attributes.choiceFor('delay')) {
    builder.note(
      'read delays as microseconds, as most REPETITA graphs have them; ' +
        'for milliseconds, set topology.attributes.delay to delay_ms',
    );
  }
}
