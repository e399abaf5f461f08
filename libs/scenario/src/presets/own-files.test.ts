import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { dryRunStudy } from '../study/dry-run.js';
import { loadPreset } from '../study/scenario.js';
import { metricsOf, prepared, preparerOf, studyOf } from '../test-fixture/studies.js';

function fileWith(text) {
  const directory = mkdtempSync(join(tmpdir(), 'icnlab-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  writeFileSync(join(directory, 'file'), text);
  return join(directory, 'file');
}

/** A triangle with users behind its corner `a`. Only the link from `b` to `c` has a bandwidth. */
function map(users) {
  const leaves = Array.from({ length: users }, (_, leaf) => `a,u${leaf},\n`).join('');
  return fileWith(`source,target,bandwidth\nb,c,5 Gbps\na,b,\na,c,\n${leaves}`);
}

describe('a link of a map that has no bandwidth', () => {
  const bandwidths = ({ network, originLink }) => [
    network.links[0].bandwidthBps,
    network.links[1].bandwidthBps,
    originLink.bandwidthBps,
  ];

  it.each([
    [10, {}, [5e9, 1e8, undefined]],
    [11, {}, [5e9, 1e9, 1e9]],
    [101, {}, [5e9, 1e10, 1e10]],
    [11, { 'links.default.bandwidth': '2 Mbps' }, [5e9, 2e6, 1e9]],
    [11, { 'links.override.bandwidth': '2 Mbps', 'links.origin.bandwidth': '3 Mbps' }, [2e6, 2e6, 3e6]],
  ])('carries %i users, unless the scenario chooses: %j', async (users, settings, expected) => {
    const { options, notes } = await prepared('{}', { 'topology.file': map(users), ...settings });
    expect(bandwidths(options)).toEqual(expected);
    expect(notes.some((note) => note.includes(`to carry ${users} users`))).toBe(expected[2] >= 1e9);
  });

  it("is not held to a preset's bandwidth, but is to one from the user's own file", async () => {
    const settings = { 'topology.file': map(11) };
    expect(bandwidths((await prepared(loadPreset('scnp'), settings)).options)).toEqual([5e9, 1e9, 1e10]);
    const own = 'extends: scnp\nlinks: { default: { bandwidth: 100 Mbps } }';
    expect(bandwidths((await prepared(own, settings)).options)).toEqual([5e9, 1e8, 1e10]);
  });

  it('drops nothing under the default demand of many users', async () => {
    const scenario = 'origins: [b]\ncache: { size: 0 }\nworkload: { alpha: 0 }\nduration: 300 ms';
    const [metrics] = await metricsOf(scenario, { 'topology.file': map(100), sampleInterval: '1 s' });
    expect(metrics).toMatchObject({ packetsDropped: 0, timeouts: 0 });
  });
});

describe('a preset with files of the user', () => {
  it.each([
    ['nine access routers', () => map(9), 3, 6],
    ['no access router', () => fileWith('a b\nb c\nc a\n'), 1, 2],
  ])('ca-isp has fewer hosts on a map with %s, and says so', async (_, file, origins, consumers) => {
    const study = studyOf(loadPreset('ca-isp'), { 'topology.file': file() });
    const dryRun = await dryRunStudy(study, preparerOf());
    expect(dryRun).toMatchObject({ origins, consumers });
    expect(dryRun.notes.filter((note) => note.includes('too small'))).toHaveLength(2);
  });

  it('hrdca observes the ranks of a trace, and says so', async () => {
    const study = studyOf(loadPreset('hrdca'), { 'workload.trace': fileWith('a\nb\na\n') });
    await dryRunStudy(study, preparerOf());
    expect(study.notes).toEqual([expect.stringContaining('params.hrdca.ranks no longer applies')]);
  });

  it.each(['hrdca', 'ca-isp'])(
    "%s attaches users where a trace says, on an origin's router too",
    async (name) => {
      const { options, notes } = await prepared(loadPreset(name), {
        'topology.file': map(1),
        'workload.trace': fileWith('time,router,name\n0,a,x\n1,b,x\n2,c,x\n3,u0,x\n'),
      });
      expect(options.network.consumers).toHaveLength(4);
      expect(notes).toContainEqual(expect.stringContaining('the routers that the trace names'));
    },
  );
});
