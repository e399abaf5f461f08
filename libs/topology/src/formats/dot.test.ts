import { expect, it } from 'vitest';
import { endsOf, linksOf, read, readWith } from '../test-fixture/networks.js';
import { SAMPLES } from '../test-fixture/samples.js';

it('reads chains, groups, and defaults that end with their subgraph', async () => {
  const topology = await read(SAMPLES.dot);
  expect(topology.routers.slice(0, 2)).toEqual([{ id: 'a', label: 'Zürich', x: 1, y: -2 }, { id: 'b' }]);
  expect(linksOf(topology)).toEqual([
    { ends: 'a-b', delayMs: 2 },
    { ends: 'b-c', delayMs: 2 },
    { ends: 'c-d', bandwidthBps: 1e9 },
    { ends: 'c-e', bandwidthBps: 1e9 },
  ]);
  expect(topology.notes.join()).not.toContain('ignored');
});

it.each([
  'graph G\n{\n a\n--\nb\n[delay\n=\n5]\n};',
  'graph { subgraph "x y"\n{ a -- b [delay=5] }; }',
  'graph { a -- subgraph x { b } [delay=5] }',
  'graph { a:p1:sw -- b:"p 2" [color=red][delay=5] }',
  'graph { a -- /* x */ b # y\n [delay="" + "5", tooltip="+"] }',
  'graph { a [label=<<a href="http://x">"</a>>]; a -- b [tooltip="1\n// 2\\\n3",\ndelay=5] }',
  '// x\nDIGRAPH { delay_unit="us"; a -> b [delay=5000] }',
])('reads %j as one link of 5 ms', async (text) => {
  const topology = await read(text);
  expect([topology.routers.length, linksOf(topology)]).toEqual([2, [{ ends: 'a-b', delayMs: 5 }]]);
});

it('gives a node the defaults that hold where it is first named', async () => {
  const { routers } = await read('graph { a; node [role=core]; a -- b; b [label=B] }');
  expect(routers).toEqual([{ id: 'a' }, { id: 'b', role: 'core', label: 'B' }]);
});

it('says that a weight may be meant for the drawing', async () => {
  const text = 'graph { a -- b [weight=8] }';
  expect((await read(text)).notes).toEqual([expect.stringContaining('topology.attributes.weight to ignore')]);
  const topology = await readWith(text, { attributes: { weight: 'ignore' } });
  expect([linksOf(topology), topology.notes]).toEqual([[{ ends: 'a-b' }], []]);
});

it('leaves an edge list with a router named "graph" as it is', async () => {
  expect(endsOf(await read('graph b {}\nb c {}'))).toBe('graph-b b-c');
});

const names = (count: number, separator: string) =>
  Array.from({ length: count }, (_, i) => `r${i}`).join(separator);

it.each([
  ['graph {\na [label="x\ny"]\n/* \n */ a -- b [delay=soon]\n}', '5: delay: expected a duration'],
  ['graph {\na -- b\nc ! d }', '3: not valid DOT: unexpected "! d }"'],
  ['graph {\na -- b', '2: not valid DOT: a statement or the graph is left unfinished'],
  ['graph {\na -> b }', '2: not valid DOT: edges are written -- in a graph'],
  ['graph {\na -- subgraph }', '2: cannot read this subgraph'],
  [`graph {\n${'{'.repeat(10_000)}`, '2: the subgraphs are nested too deeply'],
  [`graph {\n${names(1100, '--')} }`, '2: not valid DOT: a statement may chain at most 1000 edges'],
  [
    `graph {\n{${names(1001, ' ')}} -- {${names(1001, ' ')}} }`,
    '2: a DOT file may have at most 1,000,000 edges',
  ],
  [`graph {\nedge [${names(60, '=1 ')}=1] }`, '2: more than 50 attributes'],
  [`graph {${' '.repeat(5e6)}}`, '1: a DOT file may have at most 5 MB'],
])('names the line and the cause, case %#', async (text, message) => {
  await expect(read(text)).rejects.toThrow(`map.txt:${message}`);
});
