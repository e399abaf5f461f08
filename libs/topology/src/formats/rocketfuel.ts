import { counted, InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import type { RouterId } from '../topology.js';
import { amountOf, cellsOf, declareRouter, TwoWayListing } from './records.js';
import type { Source } from './source.js';

const CCH_LAYOUT = 'uid @place [+] [bb] (count) [&count] -> <uid>… {-uid}… =name rN';

/** Reads a Rocketfuel router map. Negative uids are other networks' routers, and are left out. */
export function readRocketfuelCch(source: Source, builder: TopologyBuilder): void {
  const adjacency: (readonly [id: string, neighbours: readonly string[], line: number])[] = [];
  const external = { routers: 0, links: 0 };
  for (const record of source.records()) {
    if (/^-\d+(?:\s|$)/.test(record)) {
      external.routers++;
      continue;
    }
    const cells = record.split(/\s+/);
    const arrow = cells.indexOf('->');
    const name = cells.findIndex((cell) => cell.startsWith('='));
    const listed = cells.slice(arrow + 1, name).join('');
    if (!/^\d+$/.test(cells[0]) || arrow < 0 || name < arrow || listed.replace(/<\d+>|\{-?\d+\}/g, '')) {
      throw new InputError(`expected "${CCH_LAYOUT}", but found ${quote(record)}`);
    }
    declareRouter(builder, cells[0], {
      label: cells[1].startsWith('@') ? cells[1].slice(1).replaceAll('+', ' ') : undefined,
      role: cells.slice(1, arrow).includes('bb') ? 'core' : undefined,
    });
    external.links += listed.split('{').length - 1;
    adjacency.push([cells[0], Array.from(listed.matchAll(/<(\d+)>/g), (match) => match[1]), source.line]);
  }

  const declared = adjacency.length;
  const links = new TwoWayListing(builder);
  const undeclared = new Set<RouterId>();
  for (const [id, neighbours, line] of adjacency) {
    source.line = line;
    for (const neighbour of neighbours.map((uid) => builder.router(uid))) {
      if (neighbour >= declared) undeclared.add(neighbour);
      if (!links.isReturn(builder.router(id), neighbour)) builder.link(builder.router(id), neighbour);
    }
  }
  if (undeclared.size > 0)
    builder.note(`added ${counted(undeclared.size, 'router')} listed only as a neighbour`);
  if (external.routers + external.links > 0) {
    builder.note(
      `left out ${counted(external.routers, 'external router')} and ${counted(external.links, 'external link')}`,
    );
  }
}

/** Reads Rocketfuel's `latencies.intra` or `weights.intra`, which only their names tell apart. */
export function readRocketfuelIntra(source: Source, builder: TopologyBuilder): void {
  const holdsWeights = /weight/i.test(source.file.split(/[\\/]/).at(-1) ?? '');
  const property = holdsWeights ? 'weight' : 'delayMs';
  builder.note(
    holdsWeights
      ? 'read the third column as weights, going by the file name'
      : 'read the third column as delays in ms, since the file name does not say "weights"',
  );
  const links = new TwoWayListing(builder);
  for (const record of source.records()) {
    const [from, to, text, extra] = cellsOf(record, ['a router', 'its neighbour', 'a number']);
    if (extra !== undefined) throw new InputError(`expected three columns, but found ${quote(record)}`);
    const [a, b, value] = [builder.router(from), builder.router(to), amountOf(text, 'the third column')];
    if (!links.isReturn(a, b, value)) builder.link(a, b, { [property]: value });
  }
}
