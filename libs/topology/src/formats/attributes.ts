import { InputError, parseBitsPerSecond, parseDurationMs, parseNumber, quote } from '@icnlab/input';
import type { RouterFacts, TopologyBuilder } from '../topology-builder.js';
import { ROLES, type LinkProperties } from '../topology.js';
import { FIBRE_KM_PER_MS } from './geography.js';
import { amountOf, lossOf, packetsOf } from './records.js';

/** Named values, as GraphML, GML and tables attach them to routers and links. */
export type Attributes = Iterable<readonly [name: string, value: string]>;

/** What an attribute's name says: the property, and the unit of bare numbers if it has one. */
interface Meaning {
  readonly property: keyof LinkProperties | 'lengthKm';
  readonly unit?: string;
}

/** Matched against a name in lower case, without its punctuation. A group captures the unit. */
const NAMES: readonly (readonly [Meaning['property'], RegExp, string?])[] = [
  [
    'delayMs',
    /^(?:link|prop|propagation)?(?:delay|latency)(?:in)?([nuµμm]?s|m?sec|(?:milli|micro)?seconds)?$/,
  ],
  ['bandwidthBps', /^linkspeedraw$/, 'bps'],
  [
    'bandwidthBps',
    /^(?:link)?(?:bandwidth|capacity|bw|datarate)(?:in)?([kmgt]?(?:b|bits?|bytes?)(?:ps|\/s))?$/,
  ],
  ['bandwidthBps', /^(?:speed|rate)([kmgt]?(?:b|bits?)(?:ps|\/s))?$/],
  ['queuePackets', /^(?:max)?queue(?:size|length)?(?:packets|pkts)?$/],
  ['lossRate', /^(?:packet)?loss(?:rate)?(?:in)?(%|percent|pct)?$/],
  ['weight', /^(?:link|igp|ospf)?(?:weight|cost|metric)$/],
  ['lengthKm', /^(?:dist|(?:dist|distance|length)km)$/],
];

const NO_VALUE = /^(?:|-|na|n\/a|nan|none|null)$/i;

/** A bare bandwidth below this is in Mbit/s: as bit/s it would be too slow to be meant. */
const LEAST_BARE_BPS = 1e6;

/** Which link property an attribute or column holds, if any. */
export function meaningOf(name: string): Meaning | undefined {
  const plain = name.toLowerCase().replace(/[\s_\-.()[\]]/g, '');
  for (const [property, pattern, fixedUnit] of NAMES) {
    const match = pattern.exec(plain);
    if (!match) continue;
    const inBytes = /[kKMGT]B(?:ps|\/s)|B\/s/.exec(name)?.[0];
    return { property, unit: fixedUnit ?? inBytes ?? match[1] };
  }
  return undefined;
}

/** Reads one file's link attributes by name, and notes each unit that it has to assume. */
export class LinkAttributeReader {
  private readonly meanings = new Map<string, Meaning | undefined>();
  private assumedRateUnit?: string;
  private withDecimalComma?: string;
  private withDoubtfulPoint?: string;

  /** `units` are those that the file declares for all its bare numbers. */
  constructor(
    private readonly builder: TopologyBuilder,
    private readonly units: { readonly delay?: string; readonly bandwidth?: string } = {},
  ) {}

  /** The properties that the attributes give. */
  read(attributes: Attributes): Partial<LinkProperties> {
    const found: Partial<Record<Meaning['property'], number>> = {};
    for (const [name, value] of attributes) {
      if (!this.meanings.has(name)) this.meanings.set(name, meaningOf(name));
      const meaning = this.meanings.get(name);
      if (!meaning || NO_VALUE.test(value)) continue;
      found[meaning.property] ??= naming(name, () => this.parse(value.normalize('NFKC'), meaning));
    }
    const { lengthKm, ...properties } = found;
    if (lengthKm !== undefined && properties.delayMs === undefined) {
      this.builder.note(`derived delays from link lengths in km, at ${FIBRE_KM_PER_MS} km a millisecond`);
      properties.delayMs = lengthKm / FIBRE_KM_PER_MS;
    }
    return properties;
  }

  private parse(value: string, { property, unit }: Meaning): number | undefined {
    this.checkDecimalMark(value);
    const isBare = /[\d.]$/.test(value);
    switch (property) {
      case 'delayMs':
        return parseDurationMs(isBare ? value + (unit ?? this.units.delay ?? this.assumeMs()) : value);
      case 'bandwidthBps':
        if (/^\+?inf(?:inity)?$/i.test(value)) return Infinity;
        return isBare ? this.bareBandwidth(value, unit ?? this.units.bandwidth) : parseBitsPerSecond(value);
      case 'queuePackets':
        return packetsOf(value);
      case 'lossRate':
        return lossOf(isBare && unit ? `${value}%` : value);
      default:
        return amountOf(value, 'it');
    }
  }

  /** Beside 1,5, the point of 1.200 may well separate thousands. */
  private checkDecimalMark(value: string): void {
    if (/^\d+,\d+(?![\d,.])/.test(value)) this.withDecimalComma ??= value;
    if (/^[1-9]\d{0,2}\.\d{3}(?![\d,.])/.test(value)) this.withDoubtfulPoint ??= value;
    if (!this.withDecimalComma || !this.withDoubtfulPoint) return;
    throw new InputError(
      `${quote(this.withDoubtfulPoint)} is ambiguous in a file that also has ${quote(this.withDecimalComma)}; ` +
        'use one decimal mark and no thousands separator',
    );
  }

  private assumeMs(): string {
    this.builder.note('read delays without a unit as milliseconds');
    return 'ms';
  }

  private bareBandwidth(value: string, unit: string | undefined): number | undefined {
    const amount = parseNumber(value);
    if (amount === 0) {
      this.builder.note('read a bandwidth of 0 as unknown');
      return undefined;
    }
    if (unit) return parseBitsPerSecond(value + unit);
    const assumed = amount < LEAST_BARE_BPS ? 'Mbit/s' : 'bit/s';
    if ((this.assumedRateUnit ??= assumed) !== assumed) {
      throw new InputError(
        `${quote(value)} looks like ${assumed}, but earlier values like ${this.assumedRateUnit}; ` +
          'put the unit in the name, as in bandwidth_mbps or bandwidth_bps',
      );
    }
    this.builder.note(`read bandwidths without a unit as ${assumed}`);
    return parseBitsPerSecond(value + assumed);
  }
}

const COORDINATES = [
  ['latitude', /^lat(?:itude)?$/i],
  ['longitude', /^(?:lon|long|lng|longitude)$/i],
  ['x', /^x$/i],
  ['y', /^y$/i],
] as const;

/** Whether `routerFactsOf` reads an attribute. */
export function describesRouter(name: string): boolean {
  return /^(?:label|name|role)$/i.test(name) || COORDINATES.some(([, pattern]) => pattern.test(name));
}

/** The label, role and coordinates that a router's attributes give. */
export function routerFactsOf(attributes: Attributes, builder: TopologyBuilder): RouterFacts {
  const facts: { -readonly [Key in keyof RouterFacts]: RouterFacts[Key] } = {};
  for (const [name, value] of attributes) {
    if (/^label$/i.test(name) && value !== '') facts.label = value;
    if (NO_VALUE.test(value)) continue;
    if (/^name$/i.test(name)) facts.label ??= value;
    if (/^role$/i.test(name)) {
      facts.role = ROLES.find((role) => role === value.toLowerCase().replace(/[\s_]/g, '-'));
      if (!facts.role) builder.note(`ignored roles other than ${ROLES.join(', ')}`);
    }
    const coordinate = COORDINATES.find(([, pattern]) => pattern.test(name))?.[0];
    if (coordinate) facts[coordinate] = naming(name, () => parseNumber(value));
  }
  return facts;
}

function naming<T>(key: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { key }) : error;
  }
}
