import { InputError, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import type { Source } from './source.js';

/** Two AS numbers and their relationship, between bars or, in the oldest files, spaces. */
export const CAIDA_RECORD =
  /^(\d+(?:\.\d+)?)(?:\s*\|\s*|\s+)(\d+(?:\.\d+)?)(?:\s*\|\s*|\s+)(?:-1|[012])(?:\s*\||$)/;

/** Reads CAIDA's AS relationships, with each AS as one router. */
export function readCaida(source: Source, builder: TopologyBuilder): void {
  builder.note('ignored the kinds of relationship: routes are shortest paths, not valley-free ones');
  for (const record of source.records()) {
    const match = CAIDA_RECORD.exec(record);
    if (!match) throw new InputError(`expected "AS|AS|relationship", but found ${quote(record)}`);
    builder.link(builder.router(match[1]), builder.router(match[2]));
  }
}
