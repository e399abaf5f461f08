import { loadScenario } from '@icnlab/experiment/node';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { runScenario } from '../testing/run-scenario.js';
import { changedValues } from './changed-values.js';
import { findReleases, SCENARIOS } from './releases.js';

/** One changed decision moves hundreds of figures, of which the totals come first. */
const SHOWN_FOR_A_RUN = 4;

describe.each(findReleases())('every figure is what release $name gives', ({ metrics }) => {
  it.each(Object.entries(JSON.parse(gunzipSync(readFileSync(metrics)))))('in %s', async (file, released) => {
    const runs = await runScenario(await loadScenario(join(SCENARIOS, file)));
    expect(runs).toHaveLength(released.length);
    const changes = released.flatMap((run, index) => {
      const label = [run.strategy, ...Object.values(run.point), `seed ${run.seed}`].join(', ');
      return changedValues(run, runs[index])
        .slice(0, SHOWN_FOR_A_RUN)
        .map((change) => `${label}: ${change}`);
    });
    expect(changes).toEqual([]);
  });
});
