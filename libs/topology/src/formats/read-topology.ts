import { counted, decodeText, InputError, unknownChoice } from '@icnlab/input';
import { TopologyBuilder } from '../topology-builder.js';
import { MAX_TOPOLOGY_BYTES, type Topology } from '../topology.js';
import { detectFormat, TOPOLOGY_FORMATS, type TopologyFormat } from './detect-format.js';
import { withGeographicDelays } from './geography.js';
import { gunzip } from './gunzip.js';
import { Source, type Reader } from './source.js';

/** What is known of a topology file. */
export interface ReadOptions {
  /** The file's name, for messages. */
  readonly file: string;
  /** One of `TOPOLOGY_FORMATS`. Default: detected from the content. */
  readonly format?: string;
  /** Default: detected from the content. */
  readonly encoding?: string;
}

const READERS: Readonly<Record<TopologyFormat, () => Promise<Reader>>> = {
  graphml: async () => (await import('./graphml.js')).readGraphml,
  gml: async () => (await import('./gml.js')).readGml,
  'rocketfuel-cch': async () => (await import('./rocketfuel.js')).readRocketfuelCch,
  'rocketfuel-intra': async () => (await import('./rocketfuel.js')).readRocketfuelIntra,
  ndnsim: async () => (await import('./ndnsim.js')).readNdnsim,
  minindn: async () => (await import('./minindn.js')).readMinindn,
  brite: async () => (await import('./brite.js')).readBrite,
  inet: async () => (await import('./inet.js')).readInet,
  caida: async () => (await import('./caida.js')).readCaida,
  edgelist: async () => (await import('./edge-list.js')).readEdgeList,
};

const ARCHIVES = [
  ['bzip2', 'BZh91AY'],
  ['zip', 'PK\x03\x04'],
] as const;

/** Reads a topology file of any known format, gzipped or not. Bad input throws an `InputError` with the file and line. */
export async function readTopology(bytes: Uint8Array, options: ReadOptions): Promise<Topology> {
  const { file } = options;
  const given = TOPOLOGY_FORMATS.find((format) => format === options.format);
  if (options.format !== undefined && !given) {
    throw new InputError(unknownChoice('topology format', options.format, TOPOLOGY_FORMATS), { file });
  }
  if (bytes.length > MAX_TOPOLOGY_BYTES) {
    throw new InputError(`a topology file may have at most ${MAX_TOPOLOGY_BYTES / 1e6} MB`, { file });
  }
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const content = isGzip ? await gunzip(bytes, MAX_TOPOLOGY_BYTES, file) : bytes;
  const source = new Source(textOf(content, options).normalize('NFC'), file);
  try {
    const format = given ?? detectFormat(source);
    const read = await READERS[format]();
    const builder = new TopologyBuilder();
    source.line = 1;
    read(source, builder);
    const topology = builder.build(format);
    if (topology.routers.length === 0) throw new InputError('the file holds no routers');
    return withGapsNoted(withGeographicDelays(topology));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { file, line: source.line, ...error.location });
  }
}

function textOf(bytes: Uint8Array, { file, encoding }: ReadOptions): string {
  const head = String.fromCharCode(...bytes.subarray(0, 100));
  const archive = ARCHIVES.find(([, magic]) => head.startsWith(magic));
  if (archive)
    throw new InputError(`this is a ${archive[0]} archive; unpack it, or save it as text`, { file });

  // Some BRITE files end their "Model" lines with a zero byte.
  const content = head.startsWith('Topology:') ? bytes.filter((byte) => byte !== 0) : bytes;
  const decoded = decodeText(content, { file, encoding });
  // An XML declaration outlives a change of encoding in an editor, so it only chooses among code pages.
  const declared = /^<\?xml[^>]*encoding=["']((?!utf|us-ascii)[\w-]+)/i.exec(head)?.[1];
  if (!declared || encoding || decoded.encoding.startsWith('utf')) return decoded.text;
  return decodeText(content, { file, encoding: declared }).text;
}

/** A property that only some links have is easily overlooked, and the defaults may be far from it. */
function withGapsNoted(topology: Topology): Topology {
  const { links } = topology;
  const properties = [
    ['delayMs', 'delay'],
    ['bandwidthBps', 'bandwidth'],
    ['weight', 'weight'],
  ] as const;
  const gaps = properties.flatMap(([key, name]) => {
    const missing = links.filter((link) => link[key] === undefined).length;
    if (missing === 0 || missing === links.length) return [];
    return [`no ${name} is known for ${missing} of ${counted(links.length, 'link')}, so the default applies`];
  });
  return { ...topology, notes: [...topology.notes, ...gaps] };
}
