import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, icnlab } from '../test-fixture/command.js';

const jsonOf = async (line, cwd) => JSON.parse((await icnlab(`${line} --json`, cwd)).stdout);

describe('icnlab list', () => {
  it('gives parameters, sources and marks', async () => {
    const { strategies, policies, generators, presets } = await jsonOf('list');
    const find = (items, id) => items.find((item) => item.id === id);
    expect(find(strategies, 'scnp').params[0]).toMatchObject({
      name: 'pull',
      default: 'move',
      choices: ['move', 'copy'],
    });
    expect(find(strategies, 'dcds')).toMatchObject({
      reconstructed: true,
      source: expect.stringContaining('2016'),
    });
    expect([find(strategies, 'nrr').oracle, find(policies, 'belady').oracle]).toEqual([true, true]);
    expect(find(generators, 'tree').params.map(({ name }) => name)).toEqual(['branching', 'depth']);
    expect(presets.map(({ id }) => id)).toEqual(['scnp', 'ca-tree', 'ca-isp', 'hrdca', 'single-cache']);
  });

  it('describes one item', async () => {
    expect((await icnlab('list dcds')).stdout).toMatch(
      /dcds .*\[reconstructed\]\n +Source: .*\n +- prefetch = 0: /,
    );
  });
});

describe('icnlab show', () => {
  it('prints a file that means the same as the preset with its settings', async () => {
    const { stdout } = await icnlab('show hrdca --set cache.size=7 --runs 3');
    const scenario = await jsonOf('show s.yaml', folderWith({ 's.yaml': stdout }));
    expect(scenario).toMatchObject({ cache: { size: 7 }, runs: 3, topology: { generator: 'locality' } });
  });
});

describe('icnlab topology', () => {
  it('counts a file before dropping components, and warns of what it drops', async () => {
    const folder = folderWith({ 'n.txt': 'a b\nb c\nx y\n' });
    const { stdout, stderr } = await icnlab('topology n.txt --json --svg n.svg', folder);
    expect(JSON.parse(stdout)).toMatchObject({ format: 'edgelist', nodes: 5, links: 3, components: 2 });
    expect(stderr).toMatch(/^warning: kept the largest of 2 components/);
    expect(readFileSync(join(folder, 'n.svg'), 'utf8')).toContain('3 routers, 2 links');
  });

  it('converts a generated topology to a file that it reads back', async () => {
    const { stdout } = await icnlab('topology tree --set depth=2 --to graphml');
    const summary = await icnlab('topology t', folderWith({ t: stdout }));
    expect(summary.stdout).toContain('t (graphml): 7 routers, 6 links, 1 component');
  });
});

describe('icnlab trace', () => {
  it('counts requests and objects, by the column that is named', async () => {
    const folder = folderWith({ 't.csv': 'time,name,other\n1,a,x\n2,b,x\n3,a,x\n' });
    expect(await jsonOf('trace t.csv', folder)).toMatchObject({ requests: 3, objects: 2, oneHitShare: 0.5 });
    expect(await jsonOf('trace t.csv --set columns.name=other', folder)).toMatchObject({ objects: 1 });
  });
});
