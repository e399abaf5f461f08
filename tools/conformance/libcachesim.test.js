// The policies' own tests play these traces on a bare store. Here one goes through the whole simulator.
import { loadPreset } from '@icnlab/experiment';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../setup.js';
import { runScenario } from '../testing/run-scenario.js';

const CASES = join(ROOT, 'libs/cache/src/test-fixture/libcachesim');

it("the single-cache preset gives libCacheSim's miss counts", async () => {
  const [[, , ...policies], ...rows] = readFileSync(join(CASES, 'misses.tsv'), 'utf8')
    .split(/\r?\n/)
    .map((row) => row.split('\t'));
  const [, , ...misses] = rows.find(([trace, size]) => trace === 'shifts' && size === '50');
  const runs = await runScenario(
    loadPreset('single-cache')
      .set('workload.trace', join(CASES, 'shifts.txt.gz'))
      .set('cache.size', '50')
      .set('sweep.cache.policy', `[${policies}]`),
  );
  expect(runs.map(({ point, metrics }) => [point['cache.policy'], metrics.originRequests])).toEqual(
    policies.map((policy, column) => [policy, Number(misses[column])]),
  );
});
