import { expect, it } from 'vitest';
import { endsOf, linksOf, read } from '../test-fixture/networks.js';
import { SAMPLES } from '../test-fixture/samples.js';

it("reads TopoHub's lengths, names and positions, and the graph's units", async () => {
  const topology = await read(SAMPLES['node-link']);
  expect(topology.routers).toEqual([
    { id: '0', label: 'Zürich', x: 8.5, y: -47.4 },
    { id: '1', role: 'core' },
    { id: '2' },
  ]);
  expect(linksOf(topology)).toEqual([
    { ends: '0-1', delayMs: 1.5, bandwidthBps: 10e9 },
    { ends: '1-2', delayMs: 2, bandwidthBps: 1e9 },
  ]);
  expect(topology.notes).toEqual([expect.stringContaining('from link lengths')]);
});

it.each([
  [
    'tuples',
    [{ id: [0, 1] }, { id: ['a', [2, 3]] }],
    [
      [0, 1],
      ['a', [2, 3]],
    ],
    "(0, 1)-('a', (2, 3))",
  ],
  ['numbers that are ids', [{ id: 2 }, { id: 0 }, { id: 1 }], [0, 2], '0-2'],
  ['positions among named nodes', [{ name: 'a' }, { name: 'b' }, { name: 'c' }], [2, 0], 'c-a'],
  ['positions among numbered nodes', [{ id: 1 }, { id: 2 }], [0, 1], '1-2'],
  ['positions among nameless nodes', [{}, {}], [0, 1], '0-1'],
  ['names', [{ name: 'a' }, { name: 'b' }], ['b', 'a'], 'b-a'],
  ['bare ids', ['a', 'b'], ['a', 'b'], 'a-b'],
])('finds the ends of a link by %s', async (_, nodes, [source, target], ends) => {
  expect(endsOf(await read(JSON.stringify({ links: [{ source, target }], nodes })))).toBe(ends);
});

it("reads wrapped attributes, Python's NaN and Infinity, and directions", async () => {
  const topology = await read(`{"directed": true, "nodes": [{"key": "NaN"}, {"key": "b"}],
    "edges": [{"source": "NaN", "target": "b", "attributes": {"delay": NaN, "bw": Infinity, "loss": null}}]}`);
  expect(linksOf(topology)).toEqual([{ ends: 'NaN-b', bandwidthBps: Infinity }]);
  expect(topology.notes).toEqual(['read directed edges as two-way links']);
});

it.each([
  ['{"nodes": [\n{"id": 1}\n{"id": 2}]}', '3:1: not valid JSON: comma expected'],
  ['{"nodes": [{"id": 1},\n{"id": 1}], "links": []}', '2: router "1" is declared twice'],
  ['{"nodes": [{"id": "a"}], "links": [\n{"source": "a", "target": 7}]}', '2: unknown router "7"'],
  ['{"nodes": [1], "links": [\n{"source": 1}]}', '2: this link has no target'],
  [
    '{"nodes": [1, 2], "links": [\n{"source": 1, "target": 2, "delay": "x"}\n]}',
    '2: delay: expected a duration',
  ],
  ['{"nodes": [{"id": 12345678901234567890}]}', '1: this id has too many digits'],
  ['{"nodes": [{"id": {}}]}', '1: expected an id'],
  ['{"nodes": {"a": {}}}', '1: expected "nodes" to be a list'],
  ['{"nodes": [1], "adjacency": [[]]}', '1: expected node-link JSON'],
  ['{"nodes": [1], "links": [], "edges": []}', '1: expected node-link JSON'],
  [`{"nodes":\n${'['.repeat(100_000)}`, '2: the JSON is nested too deeply'],
])('names the line and the cause, case %#', async (text, message) => {
  await expect(read(text)).rejects.toThrow(`map.txt:${message}`);
});
