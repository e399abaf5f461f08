import { expect, it } from 'vitest';
import { readTopology } from '../index.js';
import { linksOf, read } from '../test-fixture/networks.js';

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
    'ignored the columns "colour"',
    'read delays without a unit as milliseconds',
    '"a" and "A" look alike, but are read as two routers',
    'dropped 1 self-loop',
    'merged 1 parallel or repeated link; 1 differed, and the better value of each property was kept',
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
