import { InputError, parseNumber } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import type { Role } from '../topology.js';
import { cellsOf, checkCount, declaredRouter, declareRouter } from './records.js';
import type { Source } from './source.js';

/** Reads BRITE's output: delays in ms and bandwidths in Mbit/s, where a negative value means none. */
export function readBrite(source: Source, builder: TopologyBuilder): void {
  const sections: { name: string; announced: number; found: number }[] = [];
  for (const record of source.records()) {
    const heading = /^(nodes|edges)\s*:\s*\(\s*(\d+)\s*\)/i.exec(record);
    const section = sections.at(-1);
    if (heading) {
      sections.push({ name: heading[1].toLowerCase(), announced: Number(heading[2]), found: 0 });
    } else if (section) {
      section.found++;
      (section.name === 'nodes' ? readNode : readEdge)(record, builder);
    }
  }
  for (const { name, announced, found } of sections) checkCount(name, announced, found);
  if (sections.at(-1)?.name !== 'edges') throw new InputError('the file ends without an "Edges: ( n )" line');
}

/** BRITE's border routers join one AS to another, which says nothing of a core, so they get no role. */
function roleOf(type = ''): Role | undefined {
  if (type.endsWith('_BACKBONE')) return 'core';
  return type.endsWith('_LEAF') ? 'lower-border' : undefined;
}

function readNode(record: string, builder: TopologyBuilder): void {
  const cells = cellsOf(record, ['an id', 'x', 'y']);
  declareRouter(builder, cells[0], {
    x: parseNumber(cells[1]),
    y: parseNumber(cells[2]),
    role: roleOf(cells.at(-1)),
  });
}

function readEdge(record: string, builder: TopologyBuilder): void {
  const cells = cellsOf(record, ['an id', 'from', 'to', 'length', 'delay', 'bandwidth']);
  const [delayMs, megabitsPerSecond] = cells.slice(4, 6).map(parseNumber);
  builder.link(declaredRouter(builder, cells[1]), declaredRouter(builder, cells[2]), {
    delayMs: delayMs >= 0 ? delayMs : undefined,
    bandwidthBps: megabitsPerSecond > 0 ? megabitsPerSecond * 1e6 : undefined,
  });
}
