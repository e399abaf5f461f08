import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readTopology, summariseTopology } from '../index.js';
import { endsOf, linksOf, read, readWith } from '../test-fixture/networks.js';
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

  it('TGF: labels with spaces, and edge labels once the user says what they are', async () => {
    const topology = await readWith(SAMPLES.tgf, { attributes: { label: 'delay' } });
    expect(topology.routers).toEqual([
      { id: '1', label: 'New York' },
      { id: '2', label: 'Zürich' },
      { id: '3' },
    ]);
    expect(linksOf(topology)).toEqual([{ ends: '1-2', delayMs: 40 }, { ends: '2-3' }]);
  });

  it.each([
    ['1 A\n2 B\n3 C\n#\n1 2\n2 3', 'map.txt', 'tgf', '1-2 2-3'],
    ['1 1\n2 2\n#\n2 1', 'map.txt', 'tgf', '2-1'],
    ['a A\nb B\n#\na b', 'map.tgf', 'tgf', 'a-b'],
    ['r1 h1\nr2 h2\n#\nr1 r2', 'map.txt', 'edgelist', 'r1-h1 r2-h2 r1-r2'],
    ['1 10\n2 20\n#\n1 2', 'map.txt', 'edgelist', '1-10 2-20 1-2'],
  ])('TGF, or an edge list with an empty comment: %j in %s', async (text, file, format, ends) => {
    const topology = await read(text, file);
    expect([topology.format, endsOf(topology)]).toEqual([format, ends]);
  });

  it('REPETITA: kbit/s and microseconds, with each link listed both ways', async () => {
    const topology = await read(SAMPLES.repetita);
    expect(topology.routers[0]).toEqual({ id: '0', label: '0_West', x: -74, y: -40.7 });
    expect(linksOf(topology)).toEqual([
      { ends: '0-1', weight: 5, bandwidthBps: 10e9, delayMs: 0.5 },
      { ends: '1-2', weight: 1, bandwidthBps: 155e6, delayMs: 2 },
    ]);
    expect(topology.notes).toEqual([expect.stringContaining('set topology.attributes.delay to delay_ms')]);
    const inMs = await readWith(SAMPLES.repetita, { attributes: { delay: 'delay_ms' } });
    expect([inMs.links[0].delayMs, inMs.notes]).toEqual([500, []]);
  });

  it('REPETITA: 12 routers in a line, with each link listed once', async () => {
    const rows = (count: number, row: (i: number) => string) =>
      Array.from({ length: count }, (_, i) => row(i));
    const { routers, links } = await read(
      [
        'NODES 12\nlabel x y',
        ...rows(12, (i) => `${i}_n ${i}.0 1.0`),
        '\nEDGES 11\nlabel src dest weight bw delay',
        ...rows(11, (i) => `edge_${i} ${i} ${i + 1} 1 10000000 500`),
      ].join('\n'),
    );
    expect(routers).toHaveLength(12);
    expect(links).toMatchObject(Array(11).fill({ bandwidthBps: 10e9, delayMs: 0.5 }));
  });

  it('SNDlib: installed capacities and places, without the demands', async () => {
    const topology = await read(SAMPLES.sndlib);
    expect(linksOf(topology)).toEqual([
      { ends: 'A-B', bandwidthBps: 9.92e9, weight: 3, delayMs: QUARTER_GLOBE_MS },
    ]);
    expect(topology.notes).toEqual([expect.stringContaining('from coordinates')]);
    expect((await read(SAMPLES.sndlib.replace('MBIT', 'GBIT'))).links[0].bandwidthBps).toBe(9.92e12);
    expect((await read(SAMPLES.sndlib.replace(/<unit>.*<\/unit>/, ''))).notes[0]).toContain('as Mbit/s');
  });

  it('SNDlib: neither pixels as degrees, nor modules for sale as capacity unless asked', async () => {
    const text = SAMPLES.sndlib
      .replace('geographical', 'pixel')
      .replace('9920.0', '0.0')
      .replace('3.0', '0.0');
    const topology = await read(text);
    expect(topology.routers[1]).toEqual({ id: 'B', x: 180, y: 30 });
    expect(linksOf(topology)).toEqual([{ ends: 'A-B' }]);
    expect(topology.notes).toEqual([expect.stringContaining('ignored the link attributes "addModule"')]);
    expect((await readWith(text, { attributes: { addModule: 'bandwidth' } })).links[0].bandwidthBps).toBe(
      40e9,
    );
  });

  it("GEXF: attributes by their kind's own ids, defaults, weights and positions", async () => {
    const topology = await read(SAMPLES.gexf);
    expect(topology.routers).toEqual([
      { id: 'a', label: 'Zürich', x: 1, y: -2 },
      { id: 'b', role: 'core' },
      { id: 'c' },
    ]);
    expect(linksOf(topology)).toEqual([
      { ends: 'a-b', weight: 2, delayMs: 1.5 },
      { ends: 'b-c', weight: 3, delayMs: 4 },
    ]);
    expect(topology.notes).toEqual([]);
  });

  it('GEXF: says that it flattens groups, directions and time', async () => {
    const topology =
      await read(`<gexf><graph><nodes><node id="g"><nodes><node id="a"/></nodes></node><node id="b"/></nodes>
      <edges><edge source="a" target="b" type="directed" start="2009"/></edges></graph></gexf>`);
    expect(topology.routers).toEqual([{ id: 'a' }, { id: 'b' }]);
    expect(topology.notes).toEqual([
      expect.stringContaining('ignored the times'),
      'left out 1 node used only for grouping',
      'read directed edges as two-way links',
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
    for (const bytes of variants) {
      const topology = await readTopology(bytes, { file: 'map.txt' });
      expect({ ...topology, notes: topology.notes.filter((note) => !note.includes('UTF-8')) }).toEqual(clean);
    }
  });
});

describe('a code page', () => {
  // "Омск,Тула" in Windows-1251.
  const bytes = Uint8Array.of(0xce, 0xec, 0xf1, 0xea, 0x2c, 0xd2, 0xf3, 0xeb, 0xe0);

  it('is noted if it was guessed', async () => {
    expect((await readTopology(bytes, { file: 'maps/a.csv' })).notes).toEqual([
      expect.stringMatching(/^read "a.csv" as \S+; if it is not, save it as UTF-8 or set topology.encoding$/),
    ]);
  });

  it('is not noted if the user or the file names it', async () => {
    const given = await readTopology(bytes, { file: 'a.csv', encoding: 'cp1251' });
    expect([endsOf(given), given.notes]).toEqual(['Омск-Тула', []]);
    const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><graphml><graph><node id="é"/></graph></graphml>';
    expect((await readTopology(Buffer.from(xml, 'latin1'), { file: 'a' })).notes).toEqual([]);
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
    [SAMPLES.repetita.replace(/\n.*$/, ''), '11: the header announces 4 edges, but the file has 3'],
    [SAMPLES.repetita.replace('2 1 1', '3 1 1'), '11: unknown router "3"'],
    ['NODES 1\nlabel x y\na 0 0', '3: the file ends without an "EDGES" line'],
    ['1 A\n2 B\n#\n1 2\n2', '5: expected two nodes'],
    ['package networks;\nnetwork pair extends base {\n}', "1: this looks like OMNeT++'s NED"],
    ['// A remark\nnetwork Pair\n{\n  submodules:\n}', "1: this looks like OMNeT++'s NED"],
    ['c a remark\np edge 2 1\ne 1 2', '1: this looks like DIMACS'],
    ['?SNDlib native format; type: network', "1: this looks like SNDlib's native format"],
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
});
