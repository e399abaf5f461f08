import { InputError, parseBitsPerSecond, parseDurationMs, parseNumber, quote } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import type { LinkProperties, Role } from '../topology.js';
import { degreeColumns, headingsOf, placeOnGlobe, unitOf, type Unit } from './ndnsim-headings.js';
import { amountOf, cellsOf, declaredRouter, declareRouter, joinUnits, lossOf, packetsOf } from './records.js';
import type { Source } from './source.js';

/** How ndnSIM's conversions of the Rocketfuel maps name their routers. */
const PREFIX_ROLES = new Map<string, Role>([
  ['bb-', 'core'],
  ['gw-', 'upper-border'],
  ['leaf-', 'lower-border'],
]);

/** Turns an error rate per byte or bit into one per packet. */
const TYPICAL_PACKET_BYTES = 1000;

/** The role that a router's name stands for, if every router of the file has such a name. */
export function roleByPrefix(id: string): Role | undefined {
  return PREFIX_ROLES.get(id.slice(0, id.indexOf('-') + 1));
}

/** Reads ndnSIM's annotated format: a `router` section, then a `link` section. */
export function readNdnsim(source: Source, builder: TopologyBuilder): void {
  const headings = headingsOf(source);
  const units = {
    bandwidth: unitOf('bandwidth', headings.link, source),
    delay: unitOf('delay', headings.link, source),
  };
  const routers: (readonly string[])[] = [];
  const degrees = degreeColumns(headings.router, source);
  let section: 'title' | 'router' | 'link' = 'title';
  for (const record of source.records()) {
    if (section === 'title') {
      if (/^router$/i.test(record)) section = 'router';
      else builder.note('skipped the text above the "router" line');
    } else if (section === 'link') {
      readLink(record, units, builder);
    } else if (/^link$/i.test(record)) {
      section = 'link';
    } else {
      const cells = record.split(/\s+/);
      const [id, comment, up = '0', right = '0'] = cells;
      const [x, y] = [parseNumber(right), 0 - parseNumber(up)];
      declareRouter(builder, id, { label: comment === 'NA' ? undefined : comment, x, y });
      routers.push(cells);
    }
  }
  if (section !== 'link') {
    throw new InputError(`the file ends without a "${section === 'title' ? 'router' : 'link'}" line`);
  }
  if (degrees) placeOnGlobe(routers, degrees, source, builder);
  const roles = Array.from(builder.ids(), roleByPrefix);
  if (roles.every(Boolean)) roles.forEach((role, router) => builder.describe(router, { role }));
}

function readLink(
  record: string,
  units: Record<'bandwidth' | 'delay', Unit>,
  builder: TopologyBuilder,
): void {
  const [from, to, ...rest] = joinUnits(cellsOf(record, ['a router', 'its neighbour']), 2);
  const [bandwidth, metric, delay, queue, errorModel, extra]: (string | undefined)[] = rest;
  const withUnit = (value: string, { symbol, note }: Unit): string => {
    if (!/\d$/.test(value)) return value;
    if (note) builder.note(note);
    return value + symbol;
  };
  if (extra) builder.note('ignored the columns after the error model');
  const properties: Partial<LinkProperties> = {
    bandwidthBps: bandwidth ? parseBitsPerSecond(withUnit(bandwidth, units.bandwidth)) : undefined,
    weight: metric ? amountOf(metric, 'the metric') : undefined,
    delayMs: delay ? parseDurationMs(withUnit(delay, units.delay)) : undefined,
    queuePackets: queue ? queueOf(queue, builder) : undefined,
    lossRate: errorModel ? lossRateOf(errorModel, builder) : undefined,
  };
  builder.link(declaredRouter(builder, from), declaredRouter(builder, to), properties);
}

/** An attribute of an ns-3 object that is written as `ns3::Class,Name=value,…`. */
function attributeOf(object: string, name: string): string | undefined {
  return object
    .split(',')
    .find((part) => part.startsWith(`${name}=`))
    ?.slice(name.length + 1);
}

function queueOf(cell: string, builder: TopologyBuilder): number | undefined {
  if (!cell.startsWith('ns3::')) return packetsOf(cell);
  const packets = attributeOf(cell, 'MaxPackets') ?? attributeOf(cell, 'MaxSize');
  if (!cell.startsWith('ns3::DropTail')) builder.note('read every kind of queue as drop-tail');
  if (packets !== undefined && /^\d+p?$/.test(packets)) return packetsOf(packets);
  builder.note('ignored queue sizes that are not given in packets');
  return undefined;
}

function lossRateOf(cell: string, builder: TopologyBuilder): number | undefined {
  if (/^[\d.]/.test(cell)) return lossOf(cell);
  if (!cell.startsWith('ns3::')) throw new InputError(`expected an ns-3 error model, not ${quote(cell)}`);
  if (!cell.startsWith('ns3::RateErrorModel')) {
    builder.note('ignored error models other than ns3::RateErrorModel');
    return undefined;
  }
  const rate = lossOf(attributeOf(cell, 'ErrorRate') ?? '0');
  const unit = attributeOf(cell, 'ErrorUnit');
  if (unit === 'ERROR_UNIT_PACKET') return rate;
  builder.note(`turned error rates per byte or bit into loss rates of ${TYPICAL_PACKET_BYTES}-byte packets`);
  return 1 - (1 - rate) ** (TYPICAL_PACKET_BYTES * (unit === 'ERROR_UNIT_BIT' ? 8 : 1));
}
