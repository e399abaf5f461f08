import { describe, expect, it } from 'vitest';
import { readTopology } from '../index.js';
import { endsOf, linksOf, read, readWith } from '../test-fixture/networks.js';

it.each([
  'source,target,delay,bandwidth\nx,y,1.5,100 Mbps\ny,z,2,1Gbit/s',
  'My network, 2024\n\n Source ; TARGET ;Delay (ms);Bandwidth [Mbit/s]\nx;y;1,5;100\n;;;\n"y";"z";"2";1000;\n',
  'sep=,\nlatency_us,To,From,BANDWIDTH_MBPS,Remarks\n1500,y,x,100,"a, ""b"""\n2000,z,y,1000,',
  'Von\tNach\tdelay\tcapacity\nx\ty\t1.5\t1e8\ny\tz\t2\t1e9',
  '# src dst delay bandwidth\nx y 1,5 100 Mbps\ny z 2 1 Gbps # fast',
  'x  y\t1.5ms\t\t100Mbit/s\ny\tz 2ms 1Gbps',
  'x y delay=1.5ms bw=100\ny z bw=1000 delay=2ms',
  "x y {'delay': 1.5, 'capacity': np.float64(100.0)}\ny z {'delay': '2ms', 'capacity': 1000}",
  'node1|node2|delayMs|bandwidthBps\nx|y|１.５|100000000\ny|z|2|1000000000',
])('reads %j as the same two links', async (text) => {
  expect(linksOf(await read(text))).toEqual([
    { ends: 'x-y', delayMs: 1.5, bandwidthBps: 100e6 },
    { ends: 'y-z', delayMs: 2, bandwidthBps: 1e9 },
  ]);
});

it.each([
  ['a b\nb c', ['a-b', 'b-c']],
  ['u v\nv w', ['u-v', 'v-w']],
  ['node1 node2', ['node1-node2']],
  ['node1 node2\nnode2 node3', ['node1-node2', 'node2-node3']],
  ['a b 1\nb c 1\nsource target 1', ['a-b', 'b-c', 'source-target']],
  ['source,target\na,b', ['a-b']],
  ['Knoten,Nachbar\n1,2', ['1-2']],
  ['hub 1\nhub 2', ['hub-1', 'hub-2']],
  ['New York,Los Angeles\n"Paris, TX",New York', ['New York-Los Angeles', 'Paris, TX-New York']],
  ['Router 1\tRouter 2\nRouter 2\tRouter 3', ['Router 1-Router 2', 'Router 2-Router 3']],
  ['"New York" Boston\n% remark\n// remark\nBoston r#1', ['New York-Boston', 'Boston-r#1']],
  ['a b\t5\nb c\t6', ['a-b', 'b-c']],
  ['r0 r1\nr1\tr2', ['r0-r1', 'r1-r2']],
])('tells the routers of %j from its header and comments', async (text, ends) => {
  expect(linksOf(await read(text)).map((link) => link.ends)).toEqual(ends);
});

it('reads GBK', async () => {
  const bytes = Uint8Array.of(0xb1, 0xb1, 0xbe, 0xa9, 0x2c, 0xc9, 0xcf, 0xba, 0xa3);
  expect(linksOf(await readTopology(bytes, { file: 'a.csv' }))).toEqual([{ ends: '北京-上海' }]);
});

it('says what it merged, dropped, ignored and assumed', async () => {
  const topology = await read(
    'from,to,delay,loss (%),colour\na,b,5,1,red\nb,a,3,2,red\nb,b,1,0,red\nb,A,1,0,red',
  );
  expect(linksOf(topology)[0]).toEqual({ ends: 'a-b', delayMs: 3, lossRate: 0.01 });
  expect(topology.notes).toEqual([
    'read delays without a unit as milliseconds',
    '"a" and "A" look alike, but are read as two routers',
    'dropped 1 self-loop',
    'merged 1 parallel or repeated link; 1 differed, and the better value of each property was kept',
    expect.stringContaining('ignored the columns "colour"; set topology.attributes.'),
  ]);
});

it.each([
  ['a b\nb c\nd', '3: expected two routers'],
  ['a b 1\nb c', '2: this row has 2 cells, but line 1 has 3'],
  ['source,target,delay\na,b,1,5', '2: this row has 4 cells, but line 1 has 3'],
  ['a b 1 2', '1: cannot tell what "2" is'],
  ['a b -3', '1: weight: it must not be negative'],
  ['time,router,name\n0,r1,/a', '1: cannot tell what "name" is'],
  ['a,b\n"b,c', '2: a quote is not closed properly'],
  ['from;to;weight\na;b;1,200', '2: weight: "1,200" is ambiguous'],
  ['from;to;weight\na;b;1,5\nb;c;1.200', '3: weight: "1.200" is ambiguous'],
  ['from,to,bandwidth\na,b,56000\nb,c,1544000', '3: bandwidth: "1544000" looks like bit/s'],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(`map.txt:${message}`);
});

describe('counts above the links', () => {
  const RING = '1 2\n2 3\n3 4\n4 1\n1 3';

  it.each(['4 5', '4\n5', '4', '5', '# a ring\n4\t5'])('%j is no link', async (counts) => {
    const topology = await read(`${counts}\n${RING}`);
    expect([topology.routers.length, endsOf(topology)]).toEqual([4, '1-2 2-3 3-4 4-1 1-3']);
    expect(topology.notes).toEqual([expect.stringMatching(/as counts; .* set topology.header to false/)]);
  });

  it.each([
    ['4 3\n0 1 7\n1 2 3\n2 3 4', '0-1 1-2 2-3'],
    ['3,2\n1,2\n2,1\n2,3\n3,2', '1-2 2-3'],
    ['5 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4', '1-2 1-3 1-4 2-3 2-4 3-4'],
    ['2 3\na b 1\nb c 1', 'a-b b-c'],
  ])('%j has them too: with weights, both directions, a lone router, or swapped', async (text, ends) => {
    expect(endsOf(await read(text))).toBe(ends);
  });

  it.each(['1 2\n2 3\n3 1', '5 6\n5 4\n2 3\n2 1\n4 1\n3 6', '1 2 1\n2 3 1'])('%j has none', async (text) => {
    const { links, notes } = await read(text);
    expect(links).toHaveLength(text.split('\n').length);
    expect(notes.join()).not.toContain('header');
  });

  it('are a link if the user says so', async () => {
    const topology = await readWith(`4 5\n${RING}`, { header: false });
    expect([topology.routers.length, topology.links.length, topology.notes]).toEqual([5, 6, []]);
  });

  it('are suspected if they are a little off, until the user decides', async () => {
    const text = `4 6\n${RING}`;
    expect((await read(text)).notes).toEqual([
      expect.stringMatching(/^read line 1 as a link; .*topology.header/),
    ]);
    const topology = await readWith(text, { header: true });
    expect([topology.links.length, topology.notes]).toEqual([5, []]);
    await expect(read('4 6\n1 2 1\n2 3 1\n3 4 1')).rejects.toThrow('announces 6 links, but the file has 3');
  });
});

describe('a header', () => {
  const TRIANGLE = '\nx,y\ny,z\nz,x';

  it.each(['site_a,site_z', 'A End,Z End', 'From city,To city', 'pop1,pop2', '"V1","V2"', '0,1'])(
    '%j is no link',
    async (header) => {
      const topology = await read(header + TRIANGLE);
      expect([topology.routers.length, endsOf(topology)]).toEqual([3, 'x-y y-z z-x']);
      expect((await readWith(header + TRIANGLE, { header: false })).links).toHaveLength(4);
    },
  );

  it('in unknown words is suspected, until the user decides', async () => {
    const text = `Von,Nach${TRIANGLE}`;
    expect((await read(text)).notes).toEqual([
      'no other row names "Von" or "Nach"; if line 1 is a header, set topology.header to true, and otherwise to false',
    ]);
    for (const [header, links] of [
      [true, 3],
      [false, 4],
    ] as const) {
      const topology = await readWith(text, { header });
      expect([topology.links.length, topology.notes]).toEqual([links, []]);
    }
  });

  it.each([
    '"","V1","V2"\n"1","a","b"\n"2","b","c"',
    '"V1" "V2"\n"1" "a" "b"\n"2" "b" "c"',
    ',0,1\n0,a,b\n1,b,c',
    ',source,target\n0,a,b\n1,b,c',
    'id,Von,Nach,delay_ms\n1,a,b,3\n2,b,c,4',
  ])('%j has row numbers, as from R or pandas, which are no routers', async (text) => {
    const topology = await read(text);
    expect([topology.routers.length, endsOf(topology), topology.notes]).toEqual([3, 'a-b b-c', []]);
  });

  it('names the ends by its more usual headings first', async () => {
    expect(endsOf(await read('site_a,site_z,source,target\nx,y,a,b'))).toBe('a-b');
  });

  it('is not a link between routers of a series', async () => {
    expect(endsOf(await read('siteA,siteB\nsiteC,siteD'))).toBe('siteA-siteB siteC-siteD');
  });

  it('can be replaced by what the user says of the columns', async () => {
    const expected = [{ ends: 'a-b', delayMs: 0.25 }];
    const byName = { Nach: 'target', Von: 'source', Zeit: 'delay_us', Art: 'ignore' };
    const byNumber = { 3: 'target', 2: 'source', 4: 'delay_us', 1: 'ignore' };
    for (const [text, attributes] of [
      ['Art,Von,Nach,Zeit\nx,a,b,250', byName],
      ['x,a,b,250', byNumber],
    ] as const) {
      const topology = await readWith(text, { attributes });
      expect([linksOf(topology), topology.notes]).toEqual([expected, []]);
    }
  });
});

describe('separators', () => {
  it.each([
    '# link(x,y) link_index link_type\nAAA,BBB 1 0\nBBB,CCC 2 0\nCCC,AAA 3 0',
    'AAA,BBB 5ms\nBBB,CCC 6ms\nCCC,AAA 7ms',
    'AAA BBB,5\nBBB CCC,6\nCCC AAA,7',
    'from,to;weight\nAAA,BBB;1\nBBB,CCC;2\nCCC,AAA;3',
  ])('are mixed in %j', async (text) => {
    const topology = await read(text);
    expect([topology.routers.length, endsOf(topology)]).toEqual([3, 'AAA-BBB BBB-CCC CCC-AAA']);
    expect(topology.notes[0]).toContain('topology.delimiter');
  });

  it('are one kind if the user says so', async () => {
    const topology = await readWith('a,b 1 0\nb,c 2 0', { delimiter: 'comma' });
    expect([endsOf(topology), topology.notes]).toEqual(['a-b 1 0 b-c 2 0', []]);
  });

  it.each([
    'hub,Router 1\nhub,Router 2',
    'Core,Core 1\nCore,Core 2',
    'York,York East\nLeeds,York West',
    'Paris, TX;hub\nRome, GA;hub',
  ])('are part of the names in %j', async (text) => {
    const topology = await read(text);
    expect(topology.routers.map(({ id }) => id).join()).toContain(' ');
    expect([topology.links.length, topology.notes]).toEqual([2, []]);
  });

  it.each(['hub,a 1 0\nhub,b 2 0', '1: 2\n2: 3', 'hub,a 1 0\nhub,b 2 0\nhub,c'])(
    'are suspected in the names of %j',
    async (text) => {
      expect((await read(text)).notes).toEqual([
        expect.stringMatching(/hold a separator; .*topology.delimiter/),
      ]);
    },
  );

  it.each(['1 -> 2\n2 -> 3', '1 -- 2\n2 -- 3', '1 - 2\n2 - 3', '(1, 2)\n(2, 3)', "['1', '2'],\n['2', '3']"])(
    'may be arrows or brackets, as in %j',
    async (text) => {
      expect(linksOf(await read(text))).toEqual([{ ends: '1-2' }, { ends: '2-3' }]);
    },
  );

  it.each([
    '(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}',
    "(0, 0),(0, 1),{'weight': 2}\n(0, 1),(1, 1),{}",
    '(0, 0) (0, 1) 2.5\n(0, 1) (1, 1) 1',
    '(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)',
  ])("do not split NetworkX's tuples in %j", async (text) => {
    const topology = await read(text);
    expect([topology.routers.length, endsOf(topology)]).toEqual([3, '(0, 0)-(0, 1) (0, 1)-(1, 1)']);
  });
});

it('says that a placeholder has become a router', async () => {
  expect((await read('a,*\nb,*\na,b')).notes).toEqual([expect.stringContaining('read "*" as one router')]);
});

it('finds the rows and their header below any number of comments', async () => {
  expect(linksOf(await read(`${'# a remark\n'.repeat(2000)}# from to delay\na b 5`))).toEqual([
    { ends: 'a-b', delayMs: 5 },
  ]);
});
