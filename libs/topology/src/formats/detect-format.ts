import { InputError } from '@icnlab/input';
import { CAIDA_RECORD } from './caida.js';
import { firstOf, type Source } from './source.js';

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
] as const;

/** A format that can be read. */
export type TopologyFormat = (typeof TOPOLOGY_FORMATS)[number];

const SAMPLE_CHARACTERS = 65_536;
const SAMPLE_RECORDS = 200;

/** Formats that people have, and that would otherwise be misread as an edge list. */
const UNREAD: readonly (readonly [string, RegExp])[] = [
  ['JSON', /^(?:\{|\[\s*(?:[[{"]|$))/],
  ['Graphviz DOT', /^(?:strict )?(?:di)?graph\b[^{]{0,200}\{/i],
  ['Pajek', /^\*(?:vertices|network)\b/i],
  ['Matrix Market', /^%%MatrixMarket/],
  ['SNDlib', /^\?SNDlib/],
  ['YAML, perhaps a scenario', /^(?:---|version: +\d+|topology:(?: *\{.*)?)$/],
];

/** A file's format, from its content. Whatever looks like nothing else is an edge list. */
export function detectFormat(source: Source): TopologyFormat {
  // These two may be one long line, so they are recognised before any line is cut out.
  if (/^\s*</.test(source.text)) return 'graphml';
  const head = source.text.slice(0, SAMPLE_CHARACTERS).replace(/^[ \t]*#.*/gm, '');
  if (/(?:^|\s)graph\s*\[/i.test(head)) return 'gml';
  const opening = head.trimStart().split('\n', 1)[0].trim();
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
  if (some(/^router$/i)) return 'ndnsim';
  if (some(/^\[\s*(?:nodes|links|switches|stations)\s*\]$/i)) return 'minindn';
  if (some(/^(?:topology|nodes)\s*:\s*\(\s*\d/i)) return 'brite';
  if (some(/^\d+\s+@\S*\s[^>]*->/) || most(/^-\d+\s+=/)) return 'rocketfuel-cch';
  if (most(/^\S+\d\s+\S+\d\s+[\d.,]+$/) && (some(/^\S*[a-z],\+/i) || /\.intra(?:\.gz)?$/.test(source.file))) {
    return 'rocketfuel-intra';
  }
  if (most(CAIDA_RECORD) && some(/[\s|]-1(?:\||$)|^\d+\|\d+\|0/)) return 'caida';
  return isInet(records) ? 'inet' : 'edgelist';
}

/** Two counts, and then nodes numbered from 0, each with two coordinates. */
function isInet([header = '', ...rest]: readonly string[]): boolean {
  if (!/^[1-9]\d*\s+\d+$/.test(header) || rest.length === 0) return false;
  return rest
    .slice(0, Math.min(3, parseInt(header)))
    .every((record, index) => /^\d+\s+-?[\d.]+\s+-?[\d.]+$/.test(record) && parseInt(record) === index);
}
