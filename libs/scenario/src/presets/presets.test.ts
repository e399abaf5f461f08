import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { dryRunStudy } from '../study/dry-run.js';
import { loadPreset } from '../study/scenario.js';
import { metricsOf, prepared, preparerOf, studyOf } from '../test-fixture/studies.js';
import { PRESETS } from './presets.js';

const shared = (path) => fileURLToPath(new URL(`../../../../../shared/${path}`, import.meta.url));

describe('the presets', () => {
  it.each([
    ['scnp', 30, 9, 1, 500],
    ['ca-tree', 31, 16, 1, 1000],
    ['ca-isp', 279, 100, 50, 1000],
    ['hrdca', 30, 28, 2, 200],
    ['single-cache', 1, 1, 1, 500],
  ])(
    '%s has its routers, users, origins and duration',
    async (name, routers, consumers, origins, seconds) => {
      const study = studyOf(loadPreset(name));
      expect([study.points.length, study.seeds.length]).toEqual([1, 1]);
      expect(await dryRunStudy(study, preparerOf())).toMatchObject({
        routers,
        consumers,
        origins,
        durationMs: seconds * 1000,
      });
    },
  );

  it.each([...PRESETS.keys()])('%s runs with no timeout', async (name) => {
    const settings = { duration: '200 ms', sampleInterval: '1 s' };
    for (const metrics of await metricsOf(loadPreset(name), settings)) {
      expect(metrics).toMatchObject({ failed: 0, timeouts: 0 });
      expect(metrics.requests).toBeGreaterThan(100);
    }
  });

  // The figures are those of a request-level model of whole runs, which a short run nears once it is warm.
  it.each([
    ['scnp', 200, 'hitRatio', { lce: 0.33, 'hybrid-hash-lcd': 0.63, scnp: 0.59 }, 0.04],
    ['ca-tree', 25, 'meanHops', { lce: 4.79, ca: 3.95 }, 0.08],
  ])('%s with stores of %i lands near its reference %s', async (name, size, metric, reference, margin) => {
    const strategies = JSON.stringify(Object.keys(reference));
    const settings = { duration: '35 s', warmup: '20 s', 'cache.size': String(size), strategies };
    const measured = await metricsOf(loadPreset(name), settings);
    Object.values(reference).forEach((figure, index) => {
      expect(Math.abs(measured[index][metric] - figure)).toBeLessThan(margin);
    });
  });

  it.each(['scnp', 'ca-tree', 'hrdca', 'single-cache'])('%s takes any topology file', async (name) => {
    const study = studyOf(loadPreset(name), { 'topology.file': 'n' });
    expect(await dryRunStudy(study, preparerOf({ n: 'a b\nb c\nc a\nc d\n' }))).toMatchObject({
      routers: 4,
    });
  });
});

describe.skipIf(!existsSync(shared('corpus')))(
  'on published maps (skipped without the reference data)',
  () => {
    it('ca-isp puts its users and origins on distinct access routers of the real AS 1221', async () => {
      const file = shared('corpus/topologies/ndnsim/1221.r0-conv-annotated.txt');
      const { network } = (await prepared(loadPreset('ca-isp'), { 'topology.file': file })).options;
      const hosts = [...network.consumers, ...network.origins].map((router) => network.ids[router]);
      expect(new Set(hosts.filter((id) => id.startsWith('leaf-'))).size).toBe(150);
    });
  },
);
