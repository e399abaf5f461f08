import { Registry } from '@icnlab/registry';
import { parseScenario, planStudy } from '@icnlab/scenario';
import { describe, expect, it } from 'vitest';
import { JsonSink } from './json-sink.js';
import { TableSink } from './table-sink.js';

function tableOf(text, hitRatios, more = {}) {
  const scenario = parseScenario(`topology: { generator: ring }\n${text}`, { file: 's' });
  const study = planStudy(scenario, { registry: new Registry() });
  const lines = [];
  const sink = new TableSink(study, ['hitRatio'], (all) => lines.push(...all));
  study.jobs.forEach(({ label, seed, point }, index) => {
    const metrics = {
      requests: 10,
      failed: 0,
      timeouts: 0,
      hitRatio: hitRatios[index],
      byClass: [{}],
      ...more,
    };
    sink.add(index, hitRatios[index] === undefined ? undefined : { strategy: label, seed, point, metrics });
  });
  sink.end();
  return lines.join('\n').replace(/ +/g, ' ');
}

describe('the table', () => {
  it('gives intervals and paired differences, and marks those within noise', () => {
    // Standard deviations of 10 points over three seeds: 4.303 × 10 ÷ √3 = 24.8.
    const text = tableOf(
      'strategies: [lce, nrr, lcd]\nruns: 3',
      [0.1, 0.15, 0.2, 0.2, 0.25, 0.2, 0.3, 0.35, 0.2],
    );
    expect(text).toContain('lce 20.0% ±24.8\nnrr † 25.0% ±24.8\nlcd 20.0% ±0.0');
    expect(text).toMatch(/Difference from lce.*\nStrategy Hit ratio\nnrr † \+5.0 ±0.0\nlcd ~ \+0.0 ±24.8/);
  });

  it('has a column for each swept path, a dash for a mean over nothing, and owns up to missing runs', () => {
    const text = tableOf('sweep: { cache.size: [1, 2, 3] }', [0.5, undefined, null]);
    expect(text).toContain('cache.size Strategy Hit ratio\n1 lce 50.0%\n3 lce -');
    expect(text).toContain('Incomplete: only 2 of 3 runs');
  });

  it('shows lost requests without being asked', () => {
    expect(tableOf('', [0.5], { failed: 1, timeouts: 4 })).toContain(
      'Hit ratio Timeouts Failed\nlce 50.0% 4 1',
    );
  });
});

describe('JSON output', () => {
  function documentOf(...outcomes) {
    let text = '';
    const sink = new JsonSink((part) => (text += part));
    for (const [index, result] of outcomes) sink.add(index, result);
    sink.end();
    return JSON.parse(text);
  }

  it('is in the order of the jobs, less those that failed or never ended', () => {
    expect(documentOf([4, 'e'], [2, 'c'], [1, undefined], [0, 'a'])).toEqual({
      version: 1,
      runs: ['a', 'c', 'e'],
    });
    expect(documentOf([0, undefined])).toEqual({ version: 1, runs: [] });
  });
});
