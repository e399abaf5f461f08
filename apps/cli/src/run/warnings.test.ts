import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, icnlab } from '../test-fixture/command.js';

/** The origin's link is full under both strategies, and CA stores nothing before its first ranking. */
const SCENARIO = `
extends: ca-tree
links: { origin: { bandwidth: 100 Mbps } }
duration: 6 s
strategies: [lce, ca]
params: { ca: { period: 2.5 s } }`;

it('gives the same warnings in the terminal, JSON, the stream, stored tables and reports', async () => {
  const folder = folderWith({ 's.yaml': SCENARIO });
  const read = (path) => readFileSync(join(folder, 'out', path), 'utf8');

  const streamed = await icnlab('run s.yaml --stream --out out', folder);
  const told = streamed.stderr.match(/(?<=^warning: ).*/gm);
  expect(told).toEqual([
    expect.stringMatching(
      /^in 2 runs of lce and ca, .* the origin to .* is congested.*links.origin.bandwidth/,
    ),
    expect.stringMatching(/ca stored nothing for the first 2.\d+ s of 6 s/),
    expect.stringMatching(/^the ranking changes .* ca is behind lce .* warmup to 3 s/),
  ]);

  // These runs are read back from the directory.
  const { runs, warnings } = JSON.parse((await icnlab('run s.yaml --json --out out', folder)).stdout);
  expect(warnings).toMatchObject([
    { strategy: 'lce', seed: 1, kind: 'full-link', key: 'links.origin.bandwidth' },
    { strategy: 'ca', seed: 1, kind: 'full-link', key: 'links.origin.bandwidth' },
    { strategy: 'ca', seed: 1, kind: 'nothing-stored', key: 'params.ca.period' },
    { strategy: 'ca', seed: null, kind: 'cold-start', message: told[2] },
  ]);
  expect(JSON.parse(read('warnings.json'))).toEqual(warnings.map(({ point: _, ...row }) => row));
  expect(read('warnings.csv')).toMatch(/^"strategy","seed","kind","key","message"\n"lce",1,"full-link"/);

  const messages = streamed.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  for (const { strategy, warnings: own } of runs) {
    expect(own[0]).toMatchObject({ kind: 'full-link' });
    expect(messages).toContainEqual(expect.objectContaining({ type: 'ended', strategy, warnings: own }));
  }

  const reported = await icnlab('report out --no-bounds', folder);
  expect(reported.stderr.match(/(?<=^warning: ).*/gm)).toEqual(told);
  expect(read('report/index.html')).toMatch(
    /the origin to .* is congested[^]*The ranking changes during the run/,
  );
});

it('refuses an async hook plainly on the main thread, and goes on with the other runs', async () => {
  const plugin = `
import { defineStrategy } from '@icnlab/forwarding';
export const slow = defineStrategy({
  id: 'slow',
  title: 'Slow',
  hooks: (router) => ({ async onData(data) { await null; router.keep(data.name); } }),
});`;
  const { code, stdout, stderr } = await icnlab(
    'run ca-tree --set duration=1s --plugin slow.js --strategy slow,lce --workers 0 --json',
    folderWith({ 'slow.js': plugin }),
  );
  expect(stderr).toMatch(/^error: .*slow.js: onData is async.*\nerror: 1 of 2 runs failed\n$/);
  expect([code, JSON.parse(stdout).runs.map(({ strategy }) => strategy)]).toEqual([1, ['lce']]);
});
