import { decodeText, InputError } from '@icnlab/input';
import { topologyOf } from '../topology-builder.js';
import type { Topology } from '../topology.js';

/** Reads an edge list of bare pairs. */
export async function readTopology(
  bytes: Uint8Array,
  options: { file: string; format?: string; encoding?: string },
): Promise<Topology> {
  const edges: [string, string][] = [];
  for (const [index, line] of decodeText(bytes, options).text.split('\n').entries()) {
    const cells = line.replace(/#.*/, '').match(/[^\s,]+/g);
    if (!cells) continue;
    if (cells.length !== 2)
      throw new InputError('expected two routers', { file: options.file, line: index + 1 });
    edges.push([cells[0], cells[1]]);
  }
  return topologyOf(edges);
}
