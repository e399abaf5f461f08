import { describe, expect, it } from 'vitest';
import { parseManifest, plannedIn } from './manifest.js';
import { digest, strategy, studyWith } from './test-fixture/directories.js';

const plugin = { name: 'mine.ts', digest: digest('b') };
const STUDY = studyWith({
  strategies: [strategy('lce'), strategy('half', { id: 'mine', plugin })],
  policies: [{ id: 'own', oracle: true, plugin }],
  params: [{}, { p: 0.5 }],
  seeds: [7, 8],
  sizes: [1, 2],
  inputs: { topology: digest('a'), trace: digest('c'), policy: digest('b') },
  builds: ['0.1.0', '0.2.0'],
  notes: ['a note'],
});
const parse = (content) => parseManifest(JSON.stringify(content), 'study.json');

describe('a manifest', () => {
  it('is read whole, passing over keys that a later release added', () => {
    expect(parse({ ...STUDY, added: 1 })).toEqual(STUDY);
  });

  it.each([
    ['no build', { builds: [] }],
    ['no seed', { seeds: [] }],
    ['no point', { points: [] }],
    ['no strategy', { strategies: [], points: [{ ...STUDY.points[0], params: [] }] }],
    ['too few parameters at one point', { points: [STUDY.points[0], { ...STUDY.points[1], params: [{}] }] }],
    ['a path before a digest', studyWith({ inputs: { topology: `../${digest('a')}` } })],
    ['a path after a digest', studyWith({ inputs: { topology: `${digest('a')}/..` } })],
    ['a version in words', { version: '2' }],
    ["another program's format", { format: 'other', version: 2 }],
  ])('counts as damaged with %s', (_, keys) => {
    expect(parse({ ...STUDY, ...keys })).toBeUndefined();
  });

  it.each(['', '{"format":', 'null', '[]'])('is not found in %j', (text) => {
    expect(parseManifest(text, 'study.json')).toBeUndefined();
  });

  it('is refused in a newer format, whatever else it holds', () => {
    expect(() => parse({ format: 'icnlab-results', version: 3 })).toThrow(
      'study.json: is in format 3, and this icnlab reads up to format 1',
    );
  });

  it('lists its jobs by point, seed and strategy, each with its own parameters and plug-in', () => {
    const planned = plannedIn(STUDY);
    expect(planned.map(({ job }) => `${job.scenario.cache.size}/${job.seed}/${job.label}`).join(' ')).toBe(
      '1/7/lce 1/7/half 1/8/lce 1/8/half 2/7/lce 2/7/half 2/8/lce 2/8/half',
    );
    const { inputs } = STUDY.points[0];
    expect(planned.slice(0, 2)).toMatchObject([
      { job: { strategy: 'lce' }, inputs: { ...inputs, strategy: undefined } },
      { job: { strategy: 'mine', params: { p: 0.5 } }, inputs: { ...inputs, strategy: plugin.digest } },
    ]);
  });
});
