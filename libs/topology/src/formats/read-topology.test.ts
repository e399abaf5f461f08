import { InputError } from '@icnlab/input';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { drawNetwork, readTopology, summariseTopology, TOPOLOGY_FORMATS } from '../index.js';
import { linksOf, networkOf, read } from '../test-fixture/networks.js';
import { hasReferenceData, referenceRows, referenceTopology } from '../test-fixture/reference-data.js';
import { SAMPLES } from '../test-fixture/samples.js';

/** A quarter of a great circle of radius 6,371 km, at 200 km a millisecond. */
const QUARTER_GLOBE_MS = expect.closeTo((Math.PI * 6371) / 2 / 200, 9);

it.skipIf(!hasReferenceData)(
  'gives the counts of every real map (skipped without the reference data)',
  async () => {
    const rows = referenceRows('corpus/topologies/expected.tsv');
    expect(rows.length).toBeGreaterThan(0);
    for (const [file, ...expected] of rows) {
      const { format, nodes, links, components } = summariseTopology(
        await referenceTopology(`corpus/topologies/${file}`),
      );
      expect([format, nodes, links, components].map(String), file).toEqual(expected.slice(0, 4));
    }
  },
);

describe('what each format gives', () => {
  it('GraphML: ids rather than labels, key defaults, roles and delays from coordinates', async () => {
    const topology = await read(SAMPLES.graphml);
    expect(topology.routers).toMatchObject([
      { label: 'Café & Co' },
      { label: 'Café & Co' },
      { role: 'lower-border' },
    ]);
    expect(linksOf(topology)).toEqual([
      { ends: 'a-b', bandwidthBps: 1e9, weight: 7, delayMs: QUARTER_GLOBE_MS },
      { ends: 'b-c', weight: 2 },
    ]);
    expect(topology.notes).toContain('no delay is known for 1 of 2 links, so the default applies');
  });

  it("GraphML: yEd's labels, positions and groups", async () => {
    const shape = (label: string) =>
      `<data key="g"><y:ShapeNode><y:Geometry x="10" y="20" width="30" height="40"/><y:NodeLabel>${label}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>`;
    const topology = await read(`<graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/>
      <graph edgedefault="directed"><node id="n0">${shape('Group')}<graph><node id="n0::n0">${shape('Inner')}</node></graph></node>
      <node id="n1"/><edge source="n0::n0" target="n1"/></graph></graphml>`);
    expect(topology.routers).toEqual([{ id: 'n0::n0', label: 'Inner', x: 25, y: 40 }, { id: 'n1' }]);
    expect(topology.notes).toEqual([
      'left out 1 node used only for grouping',
      'read directed edges as two-way links',
    ]);
  });

  it('GML: strings, entities, nested lists and units', async () => {
    const topology = await read(SAMPLES.gml);
    expect(topology.routers).toMatchObject([{ label: 'Zürich ] #1' }, { role: 'core' }, { x: 1.5, y: -2 }]);
    expect(linksOf(topology)).toEqual([
      { ends: '1-2', delayMs: QUARTER_GLOBE_MS },
      { ends: '2-3', delayMs: 0.25, bandwidthBps: 155e6 },
    ]);
    expect(topology.notes).toContain('read bandwidths without a unit as Mbit/s');
  });

  it('GML: units that the graph declares, and coordinates that are off the globe', async () => {
    const topology = await read(`graph [ delay_unit "us" capacity_unit "Gbps"
      node [ id 0 lat 500 lon 1 ] node [ id 1 lat 2 lon 3 ] edge [ source 0 target 1 delay 500 capacity 2 ] ]`);
    expect(linksOf(topology)).toEqual([{ ends: '0-1', delayMs: 0.5, bandwidthBps: 2e9 }]);
    expect(topology.routers[1]).toEqual({ id: '1', x: 3, y: -2 });
  });

  it('Rocketfuel maps: the backbone, without external routers', async () => {
    const topology = await read(SAMPLES['rocketfuel-cch']);
    expect(topology.routers[0]).toEqual({ id: '1', label: 'Alpha, Land', role: 'core' });
    expect(linksOf(topology)).toEqual([{ ends: '1-2' }, { ends: '1-3' }]);
    expect(topology.notes).toEqual(['left out 1 external router and 1 external link', 'dropped 1 self-loop']);
  });

  it("Rocketfuel's latencies or weights, by the file's name", async () => {
    const text = SAMPLES['rocketfuel-intra'];
    expect((await read(text, 'weighted/latencies.intra')).links).toEqual([
      { a: 0, b: 1, delayMs: 7 },
      { a: 1, b: 2, delayMs: 2.5 },
    ]);
    expect((await read(text, '1/weights.intra')).links[1]).toEqual({ a: 1, b: 2, weight: 2.5 });
  });

  it('ndnSIM: every link column, and roles only if all names have a prefix', async () => {
    expect(linksOf(await read(SAMPLES.ndnsim))).toEqual([
      { ends: 'a-b', bandwidthBps: 10e6, weight: 3, delayMs: 1.5, queuePackets: 20, lossRate: 0.25 },
      { ends: 'b-c', bandwidthBps: 100e6, weight: 1, delayMs: 2, queuePackets: 50 },
      { ends: 'a-c' },
    ]);
    const rolesOf = async (names: string) =>
      (await read(`router\n${names}\nlink`)).routers.map(({ role }) => role);
    expect(await rolesOf('bb-1\ngw-2\nleaf-3')).toEqual(['core', 'upper-border', 'lower-border']);
    expect(await rolesOf('root\nleaf-3')).toEqual([undefined, undefined]);
  });

  it('Mini-NDN: Mbit/s, per cent, switches and names in any case', async () => {
    const topology = await read(SAMPLES.minindn);
    expect(linksOf(topology)).toEqual([
      { ends: 'a-b', delayMs: 10, bandwidthBps: 2.5e6, lossRate: 0.05, queuePackets: 30 },
      { ends: 'b-s1', delayMs: 2 },
    ]);
    expect(topology.notes).toContain('ignored the link parameter "jitter"');
  });

  it('BRITE: delays, bandwidths and node types, also with a stray zero byte', async () => {
    const topology = await read(SAMPLES.brite.replace('1000 100', '1000 100\0'));
    expect(topology.routers.map(({ role }) => role)).toEqual(['core', undefined, 'lower-border']);
    expect(linksOf(topology)).toEqual([
      { ends: '0-1', delayMs: 2.001, bandwidthBps: 10.5e6 },
      { ends: '1-2', bandwidthBps: 10e6 },
    ]);
  });

  it('Inet and CAIDA', async () => {
    expect(linksOf(await read(SAMPLES.inet))).toEqual([
      { ends: '0-1', weight: 28 },
      { ends: '1-2', weight: 29 },
    ]);
    for (const text of [SAMPLES.caida, '1 2 -1\n2\t3\t0'])
      expect(linksOf(await read(text))).toEqual([{ ends: '1-2' }, { ends: '2-3' }]);
  });
});

describe.each(Object.entries(SAMPLES))('%s as people save it', (format, text) => {
  it('is detected, and reads the same in any encoding and with any line ends', async () => {
    const clean = await read(text);
    expect(clean.format).toBe(format);
    const variants = [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
      Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
      Buffer.from(`\n\n${text.replaceAll('\n', ' \n\n')}\n\n`),
      Buffer.from(text.normalize('NFD')),
    ];
    for (const bytes of variants) expect(await readTopology(bytes, { file: 'map.txt' })).toEqual(clean);
  });
});

describe('bad input', () => {
  it.each([
    ['', '1: the file holds no routers'],
    ['<graphml>\n<graph>\n<node id="a">', '3: not well-formed XML'],
    ['\n<html/>', '2: expected GraphML'],
    ['<graphml><graph><node id="a"/>\n<node id="a"/></graph></graphml>', '2: router "a" is declared twice'],
    [
      '<graphml><graph><node id="a"/>\n<edge source="a" target="z"/>\n</graph></graphml>',
      '2: unknown router "z"',
    ],
    [
      '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>\n<graphml>&b;</graphml>',
      '1: XML entity declarations',
    ],
    [`<graphml>${'<a>'.repeat(10_000)}`, '1: the XML is nested too deeply'],
    [`graph [ ${'a [ '.repeat(10_000)}`, '1: the lists are nested too deeply'],
    ['graph [\nnode [ id 1 ]\nnode [\nid 2', '4: the file ends inside the list that opens on line 3'],
    ['graph [\nnode [ id 1 label "x ]\n]', '2: this string has no closing quote'],
    ['graph [\nnode [ id 1 lat "north" ] ]', '2: lat: "north" is not a number'],
    ['1 @A (1) -> <2> =a r0\n2 @B (1) -> <1', '2: expected "uid @place'],
    ['router\na\nb\nlink\na b fast', '5: expected a bandwidth'],
    ['router\na\nb', '3: the file ends without a "link" line'],
    ['[nodes]\na: _\nb: _\n[links]\na:b loss=150', '5: loss must be from 0 to 1'],
    [SAMPLES.brite.replace(/\n.*$/, ''), '10: the header announces 2 edges, but the file has 1'],
    [SAMPLES.inet.replace(/\n.*$/, ''), '5: the header announces 2 links, but the file has 1'],
    ['1|2|-1\n1|3|0\n2|', '3: expected "AS|AS|relationship"'],
    ['{"nodes": []}', '1: this looks like JSON'],
    ['graph G {\na -- b\n}', '1: this looks like Graphviz DOT'],
    ['version: 1\ntopology:\n', '1: this looks like YAML'],
  ])('names the line and the cause, case %#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(`map.txt:${message}`);
  });

  it('reads gzip, unless it is cut short or unpacks to more than the limit', async () => {
    const packed = gzipSync(SAMPLES.graphml);
    expect(await readTopology(packed, { file: 'map.txt' })).toEqual(await read(SAMPLES.graphml));
    await expect(readTopology(packed.subarray(0, -3), { file: 'a' })).rejects.toThrow(
      'a: the gzip data is cut',
    );
    const bomb = Buffer.concat(Array(1000).fill(gzipSync(new Uint8Array(10e6))));
    await expect(readTopology(bomb, { file: 'a' })).rejects.toThrow('at most 100 MB once unpacked');
  }, 30_000);

  it('refuses archives, unknown formats, and files past the limits', async () => {
    await expect(read('BZh91AY&SY')).rejects.toThrow('bzip2 archive');
    await expect(read('a b', 'a', 'grapml')).rejects.toThrow('did you mean "graphml"?');
    await expect(readTopology(new Uint8Array(100_000_001), { file: 'a' })).rejects.toThrow('at most 100 MB');
    const pairs = Array.from({ length: 50_001 }, (_, i) => `a${i} b${i}`).join('\n');
    await expect(read(pairs)).rejects.toThrow('map.txt:50001: a topology may have at most 100,000 routers');
  });

  it('gives a usable topology or a located error for any damaged file, read as any format', async () => {
    const insert = fc.oneof(
      fc.string({ maxLength: 4 }),
      fc.constantFrom(...'\n"[]<>,;|\t#-:= '),
      fc.constantFrom('1e999', '-1', '__proto__', 'NaN'),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), insert), { maxLength: 4 });
    const format = fc.oneof(fc.constant(undefined), fc.constantFrom(...TOPOLOGY_FORMATS));
    const check = fc.asyncProperty(
      fc.constantFrom(...Object.values(SAMPLES)),
      edits,
      format,
      async (sample, changes, as) => {
        const text = changes.reduce((held, [at, cut, put]) => {
          const start = at % (held.length + 1);
          return held.slice(0, start) + put + held.slice(start + cut);
        }, sample);
        const result = await read(text, 'map.txt', as).catch((error: unknown) => error as InputError);
        if (result instanceof Error) {
          expect(result).toBeInstanceOf(InputError);
          expect(result.location).toMatchObject({ file: 'map.txt', line: expect.any(Number) });
        } else {
          const network = networkOf(result);
          expect(network.links.flatMap(Object.values).every((value) => value >= 0)).toBe(true);
          expect(drawNetwork(network)).not.toMatch(/="[^"]*NaN/);
        }
      },
    );
    await fc.assert(check, { seed: 1, numRuns: 1000 });
  });
});
