// The strategies' own tests walk these cases one request at a time. Here they go through the whole simulator.
import { loadScenario } from '@icnlab/experiment/node';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../setup.js';
import { runScenario } from '../testing/run-scenario.js';

const CASES = join(ROOT, 'libs/strategies/on-path/src/test-fixture/icarus');

describe("a simulation gives Icarus's hits and hops", () => {
  it.each(['tree', 'ring'])('on the %s', async (name) => {
    const scenario = await loadScenario(join(CASES, name, 'scenario.yaml'));
    const runs = await runScenario(
      scenario.set('sampleInterval', '1 h').set('sweep.cache.policy', '[lru, fifo]'),
    );
    const measured = runs.map(({ strategy, point, metrics: { requests, cacheHits, meanHops } }) =>
      [strategy, point['cache.policy'], requests, cacheHits, meanHops.toFixed(4)].join('\t'),
    );
    const [, ...rows] = readFileSync(join(CASES, name, 'expected.tsv'), 'utf8')
      .trim()
      .split(/\r?\n/);
    expect(measured).toEqual(rows);
  });
});
