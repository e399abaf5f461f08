import { InputError, parseBitsPerSecond, parseDurationMs, parseNumber, quote } from '@icnlab/input';
import type { RouterFacts, TopologyBuilder } from '../topology-builder.js';
import type { LinkProperties, RouterId } from '../topology.js';
import { declaredRouter, declareRouter, joinUnits, lossOf, packetsOf } from './records.js';
import type { Source } from './source.js';

const ROUTER_SECTIONS = ['nodes', 'switches', 'stations', 'accesspoints'];
const LINK_PARAMETERS = ['delay', 'bw', 'loss', 'max_queue_size'];

/** Reads a Mini-NDN configuration. As there, names ignore case and the sections come in any order. */
export function readMinindn(source: Source, builder: TopologyBuilder): void {
  const ids = new Map<string, string>();
  for (const [section, record] of recordsBySection(source)) {
    if (ROUTER_SECTIONS.includes(section)) {
      const id = record.split(/[\s:]/, 1)[0];
      if (id === '') throw new InputError(`expected "name: parameters", but found ${quote(record)}`);
      declareRouter(builder, ids.get(id.toLowerCase()) ?? id, positionIn(record));
      ids.set(id.toLowerCase(), id);
      if (section !== 'nodes') builder.note(`read [${section}] as routers`);
    } else if (section !== 'links') {
      builder.note(
        section ? `ignored the section ${quote(section)}` : 'skipped the text above the first section',
      );
    }
  }

  const find = (id: string): RouterId => declaredRouter(builder, ids.get(id.toLowerCase()) ?? id);
  for (const [section, record] of recordsBySection(source)) {
    if (section !== 'links') continue;
    const [pair, ...parameters] = joinUnits(
      record
        .replace(/\s+/g, ' ')
        .replace(/ ?([:=]) ?/g, '$1')
        .split(' '),
      1,
    );
    const ends = pair.split(':');
    if (ends.length !== 2)
      throw new InputError(`expected "name:name parameters", but found ${quote(record)}`);
    builder.link(find(ends[0]), find(ends[1]), propertiesOf(parameters, builder));
  }
}

function* recordsBySection(source: Source): Generator<readonly [section: string, record: string]> {
  let section = '';
  for (const record of source.records()) {
    if (/^\[.*\]$/.test(record)) section = record.slice(1, -1).trim().toLowerCase();
    else if (!record.startsWith(';')) yield [section, record];
  }
}

/** `radius` and `angle` are hyperbolic routing coordinates, not a place, so only `position` is read. */
function positionIn(record: string): RouterFacts {
  const match = /\sposition=([-\d.]+),([-\d.]+)/.exec(record);
  return match ? { x: parseNumber(match[1]), y: 0 - parseNumber(match[2]) } : {};
}

function propertiesOf(parameters: readonly string[], builder: TopologyBuilder): Partial<LinkProperties> {
  const values = new Map<string, string>();
  for (const parameter of parameters) {
    if (parameter === '_') continue;
    const [name, value] = parameter.normalize('NFKC').split('=');
    if (!value)
      throw new InputError(`expected a parameter such as delay=10ms, but found ${quote(parameter)}`);
    if (LINK_PARAMETERS.includes(name.toLowerCase())) values.set(name.toLowerCase(), value);
    else builder.note(`ignored the link parameter ${quote(name)}`);
  }
  const read = (name: string, bareUnit: string, parse: (text: string) => number): number | undefined => {
    const value = values.get(name);
    return value ? parse(/[\d.]$/.test(value) ? value + bareUnit : value) : undefined;
  };
  if (/\d$/.test(values.get('delay') ?? ''))
    builder.note('read delays without a unit as microseconds, as tc does');
  return {
    delayMs: read('delay', 'us', parseDurationMs),
    bandwidthBps: read('bw', 'Mbps', parseBitsPerSecond),
    lossRate: read('loss', '%', lossOf),
    queuePackets: read('max_queue_size', '', packetsOf),
  };
}
