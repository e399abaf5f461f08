import { describe, expect, it } from 'vitest';
import { LINE, prepared, scenarioOf, studyOf } from '../test-fixture/studies.js';
import { loadPreset, parseScenario } from './scenario.js';

const settingsOf = (text, settings) => scenarioOf(text, settings).toJSON();

describe('a scenario as people save it', () => {
  const clean = 'title: Zürich\ntopology: { generator: ring }\nworkload:\n  alpha: 0.8\n  streaming: true\n';
  it.each([
    ['a byte-order mark and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['Latin-1', Buffer.from(clean, 'latin1')],
    ['a decimal comma', clean.replace('0.8', '0,8')],
    ['a quoted number', clean.replace('0.8', '"0.8"')],
    ['yes for true', clean.replace('true', 'Yes')],
    ['no-break spaces', clean.replaceAll(' ', '\u00a0')],
    ['document markers', `---\n${clean}---\n`],
    ['an empty section', `${clean}sweep:\n#  cache.size: [1, 2]\n`],
    ['JSON', JSON.stringify(settingsOf(clean), null, '\t')],
  ])('reads the same with %s', (_, text) => {
    const { title, jobs } = studyOf(text);
    expect({ title, jobs }).toEqual({ title: 'Zürich', jobs: studyOf(clean).jobs });
  });

  it('says which code page it has taken a file to be in', () => {
    expect(studyOf(Buffer.from(clean, 'latin1')).notes).toEqual([expect.stringContaining('as windows-1252')]);
  });

  it('keeps router ids that look like numbers as they are typed', async () => {
    const text = 'topology: { file: n }\nconsumers: [007, 1.10]\norigins: [7]';
    const { network } = (await prepared(text, {}, { n: '7 007\n7 1.10\n7 1.1\n' })).options;
    expect(network.consumers.map((router) => network.ids[router])).toEqual(['007', '1.10']);
  });

  it('expands anchors and merge keys', () => {
    const { links } = settingsOf(
      'links:\n  user: &l { delay: 2 ms, queue: 5 }\n  origin: { <<: *l, queue: 9 }',
    );
    expect(links.origin).toEqual({ delay: '2 ms', queue: 9 });
  });
});

describe('extending a preset', () => {
  it('merges maps, replaces lists, and removes what is null', () => {
    const merged = settingsOf('extends: hrdca\ncache: { size: 5 }\nstrategies: [lcd]\nconsumers: null');
    expect(merged).toMatchObject({
      cache: { size: 5, policy: 'lru' },
      strategies: ['lcd'],
      duration: '200 s',
    });
    expect(merged).not.toHaveProperty('consumers');
  });

  it("drops one generator's parameters for another's", () => {
    expect(settingsOf('extends: scnp\ntopology: { depth: 2, generator: tree }').topology).toEqual({
      generator: 'tree',
      depth: 2,
    });
  });

  it('prints as a file that makes the same jobs', () => {
    const scenario = scenarioOf('extends: hrdca\nsweep: { cache: { size: [1, 2] } }', {
      'workload.alpha': '0.2',
    });
    expect(studyOf(scenario.toYaml()).jobs).toEqual(studyOf(scenario).jobs);
  });
});

describe('setting a path', () => {
  it("drops a generator's keys for a file, and the reverse", () => {
    expect(settingsOf(loadPreset('ca-isp'), { 'topology.file': 'a #1.txt' }).topology).toEqual({
      file: 'a #1.txt',
    });
    const text = 'topology: { file: a, format: gml, seed: 4 }';
    expect(settingsOf(text, { 'topology.generator': 'ring' }).topology).toEqual({
      generator: 'ring',
      seed: 4,
    });
  });

  it("drops a preset's demand and duration for a trace", () => {
    const settings = settingsOf(loadPreset('scnp'), { 'workload.trace': 't.csv' });
    expect(settings.workload).toEqual({ trace: 't.csv' });
    expect(settings).not.toHaveProperty('duration');
  });

  it('keeps other settings, in whatever order they come', () => {
    const settings = { duration: '9 s', 'workload.rate': '5', 'workload.trace': 't.csv' };
    expect(settingsOf(loadPreset('scnp'), settings)).toMatchObject({
      duration: '9 s',
      workload: { rate: 5 },
    });
  });

  it('keeps the options of a trace when only its file changes', () => {
    expect(settingsOf('workload: { trace: a, rate: 5 }', { 'workload.trace': 'b' }).workload).toEqual({
      trace: 'b',
      rate: 5,
    });
  });

  it("drops a trace for generated demand, and says so when the keys are the user's own", () => {
    const scenario = scenarioOf('workload: { trace: a, format: csv }', { 'workload.alpha': '0.7' });
    expect(scenario.toJSON().workload).toEqual({ alpha: 0.7 });
    expect(scenario.notes).toEqual([expect.stringContaining('workload.trace, workload.format')]);
  });

  it('swaps a size for a budget', () => {
    expect(settingsOf(loadPreset('scnp'), { 'cache.budget': '60' }).cache).toEqual({
      policy: 'lru',
      budget: 60,
    });
  });

  it('stops sweeping a path that is set', () => {
    const { jobs } = studyOf(`${LINE}sweep: { cache.size: [1, 2] }`, { 'cache.size': '7' });
    expect(jobs.map(({ scenario, point }) => [scenario.cache.size, point])).toEqual([[7, {}]]);
  });

  it('reaches into a list', () => {
    expect(settingsOf('faults: [{ at: 1, router: 5 }]', { 'faults.0.at': '2 s' }).faults).toEqual([
      { at: '2 s', router: '5' },
    ]);
  });

  it('resolves each file path from where it was written, swept ones too', () => {
    const text = 'sweep: { topology.file: [a, b] }\nworkload: { trace: t }';
    const scenario = parseScenario(text, { file: 's', resolve: (path) => `/scenario/${path}` });
    const changed = scenario.set('workload.trace', 'u', { file: '--set', resolve: (path) => `/cwd/${path}` });
    expect(studyOf(changed).jobs.map((job) => job.scenario)).toEqual([
      { topology: { file: '/scenario/a' }, workload: { trace: '/cwd/u' } },
      { topology: { file: '/scenario/b' }, workload: { trace: '/cwd/u' } },
    ]);
  });
});
