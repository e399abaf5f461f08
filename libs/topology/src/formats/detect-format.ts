import { InputError } from '@icnlab/input';
import { CAIDA_RECORD } from './caida.js';
import { isMatrix } from './matrix-layout.js';
import { firstOf, type Source } from './source.js';
import { isTgf } from './tgf.js';

/** The formats that can be read. */
export const TOPOLOGY_FORMATS = [
  'graphml',
  'gml',
  'rocketfuel-cch',
  'rocketfuel-intra',
  'ndnsim',
  'minindn',
  'brite',
  'inet',
  'caida',
  'edgelist',
  'node-link',
  'gexf',
  'dot',
  'sndlib',
  'tgf',
  'repetita',
  'matrix',
] as const;

/** A format that can be read. */
export type TopologyFormat = (typeof TOPOLOGY_FORMATS)[number];

const SAMPLE_CHARACTERS = 65_536;
const SAMPLE_RECORDS = 200;
const SAMPLE_NODES = 8;

const XML_ROOTS = new Map<string, TopologyFormat>([
  ['gexf', 'gexf'],
  ['network', 'sndlib'],
]);

const OPENING_COMMENTS = /^(?:\s|#.*|\/\/.*|\/\*[^]*?\*\/)*/;
const DOT =
  /^(?:strict\s+)?(?:di)?graph(?:\s*"[^"]*"|\s+[^\s"{[]+)?\s*(?:\/\/.*\n\s*|\/\*.*?\*\/\s*)?\{(?!'|\}\n.)/i;
const NED =
  /^(?:(?:package|import) +[\w.*]+;\s*(?:\n|$)|(?:network|module|simple|channel)\s+\w+\s*(?:(?:extends|like)\s+[\w.]+\s*)?\{(?!['"}]))/;

/** Formats that people have, and that would otherwise be misread as an edge list. */
const UNREAD: readonly (readonly [string, RegExp])[] = [
  ['Pajek', /^\*(?:vertices|network)\b/i],
  ['Matrix Market', /^%%MatrixMarket/],
  ["SNDlib's native format (its XML can be read)", /^\?SNDlib/],
  ['DIMACS', /^(?:c(?: .*)?\n\s*)*p +[a-z]+ +\d+ +\d+/],
  ['a script for ns-2', /^set +\w+ +\[new Simulator\]/],
  ["OMNeT++'s NED", NED],
  ['YAML, perhaps a scenario', /^(?:---|version: +\d+|topology:(?: *\{.*)?) *(?:\n|$)/],
];

/** A file's format, from its content. Whatever looks like nothing else is an edge list. */
export function detectFormat(source: Source): TopologyFormat {
  // These may be one long line, so they are recognised before any line is cut out.
  const start = source.text.trimStart().slice(0, SAMPLE_CHARACTERS);
  if (start.startsWith('<')) return xmlFormat(start);
  const opening = start.replace(OPENING_COMMENTS, '');
  if (/^(?:\{|\[\s*[[{"])/.test(opening)) return 'node-link';
  if (DOT.test(opening)) return 'dot';
  if (/(?:^|\s)graph\s*\[/i.test(start.replace(/^[ \t]*#.*/gm, ''))) return 'gml';
  const unread = UNREAD.find(([, pattern]) => pattern.test(opening));
  if (unread) {
    throw new InputError(
      `this looks like ${unread[0]}; the topology formats are ${TOPOLOGY_FORMATS.join(', ')}`,
    );
  }

  const records = firstOf(source.records(), SAMPLE_RECORDS);
  const some = (pattern: RegExp): boolean => records.some((record) => pattern.test(record));
  const most = (pattern: RegExp): boolean =>
    2 * records.filter((record) => pattern.test(record)).length > records.length;
  if (/^nodes\s+\d+$/i.test(records[0]) && some(/^label\s+x\s+y$|^edges\s+\d+$/i)) return 'repetita';
  if (some(/^router$/i)) return 'ndnsim';
  if (some(/^\[\s*(?:nodes|links|switches|stations)\s*\]$/i)) return 'minindn';
  if (some(/^(?:topology|nodes)\s*:\s*\(\s*\d/i)) return 'brite';
  if (some(/^\d+\s+@\S*\s[^>]*->/) || most(/^-\d+\s+=/)) return 'rocketfuel-cch';
  if (most(/^\S+\d\s+\S+\d\s+[\d.,]+$/) && (some(/^\S*[a-z],\+/i) || /\.intra(?:\.gz)?$/.test(source.file))) {
    return 'rocketfuel-intra';
  }
  if (most(CAIDA_RECORD) && some(/[\s|]-1(?:\||$)|^\d+\|\d+\|0/)) return 'caida';
  if (isInet(records)) return 'inet';
  if (isTgf(source)) return 'tgf';
  return source.options.header !== false && isMatrix(source) ? 'matrix' : 'edgelist';
}

function xmlFormat(start: string): TopologyFormat {
  const root = /<(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(start.replace(/<!--[^]*?(?:-->|$)/g, ''));
  // The parser is left to say what is wrong with any other root element.
  return XML_ROOTS.get(root?.[1] ?? '') ?? 'graphml';
}

/** Two counts, and then nodes numbered from 0, each with two coordinates. */
function isInet([header = '', ...rest]: readonly string[]): boolean {
  if (!/^[1-9]\d*\s+\d+$/.test(header) || rest.length === 0) return false;
  // Counts above weighted links look much the same, but have only the links below them.
  const [nodes, links] = header.split(/\s+/).map(Number);
  if (rest.length === links && rest.length + 1 < SAMPLE_RECORDS) return false;
  return rest
    .slice(0, Math.min(nodes, SAMPLE_NODES))
    .every((record, index) => /^\d+\s+-?[\d.]+\s+-?[\d.]+$/.test(record) && parseInt(record) === index);
}
