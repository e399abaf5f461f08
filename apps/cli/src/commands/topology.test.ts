import { expect, it } from 'vitest';
import { folderWith, icnlab } from '../test-fixture/command.js';

it('reads JSON and DOT, whose parsers the command loads on demand', async () => {
  const folder = folderWith({
    'a.json': '{"nodes": [{"id": 1}, {"id": 2}], "edges": [{"source": 1, "target": 2}]}',
    'a.gv': 'graph { a -- b -- c }',
  });
  expect((await icnlab('topology a.json', folder)).stdout).toContain('a.json (node-link): 2 routers, 1 link');
  expect((await icnlab('topology a.gv', folder)).stdout).toContain('a.gv (dot): 3 routers, 2 links');
});

it('takes the keys that its warnings name', async () => {
  const folder = folderWith({ 'a.csv': 'Von,Nach,Zeit\na,b,250\nb,c,500\n' });
  const refused = await icnlab('topology a.csv', folder);
  expect(refused.stderr).toMatch(/a.csv:1: .*set topology.header to true.*topology.attributes.3/);
  const keys = '--set topology.header=true --set topology.attributes.3=delay_us --set delimiter=comma';
  const { stdout, stderr } = await icnlab(`topology a.csv ${keys} --to minindn`, folder);
  expect(stdout).toContain('a:b delay=0.25ms\nb:c delay=0.5ms');
  expect(stderr).toBe('');
});

it('has the same keys in a scenario', async () => {
  const meanDelayWith = async (keys: string) => {
    const folder = folderWith({
      'a.gml': `graph [ node [ id 1 lat 0 lon 0 ] node [ id 2 lat 0 lon 90 ] edge [ source 1 target 2 lag 21 ] ]`,
      'a.yaml': `topology: { file: a.gml, ${keys} }\norigins: [1]\nconsumers: [2]\nduration: 1 s\nstrategies: [none]`,
    });
    const { stdout, stderr } = await icnlab('run a.yaml --workers 0 --json', folder);
    expect(stdout, stderr).toContain('meanDelayMs');
    return Number(/"meanDelayMs": ?([\d.]+)/.exec(stdout)![1]);
  };
  // A request crosses the link twice, and the link takes 21 ms in place of the default 1 ms.
  // The few requests that join a pending one wait less.
  const plain = await meanDelayWith('delayFromCoordinates: false');
  expect((await meanDelayWith('attributes: { lag: delay }')) - plain).toBeCloseTo(40, -1);
});
