import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { AssetCache } from './embed-router.js';

function game() {
  const log = [];
  const bus = {
    download: (name) => log.push(`download ${name}`),
    deliver: (player, name) => log.push(`${name} to ${player}`),
  };
  return { log, cache: new AssetCache(bus, 1) };
}

it('downloads once for two players, serves a third from the store, and evicts', () => {
  const { log, cache } = game();
  cache.request(1, '/map');
  cache.request(2, '/map');
  cache.downloaded('/map');
  cache.request(3, '/map');
  expect(log.splice(0)).toEqual(['download /map', '/map to 1', '/map to 2', '/map to 3']);
  cache.request(1, '/tree');
  cache.downloaded('/tree');
  cache.request(1, '/map');
  expect(log).toEqual(['download /tree', '/tree to 1', 'download /map']);
});

it("gives up on a download after four seconds of the game's own time", () => {
  const { log, cache } = game();
  cache.request(1, '/map');
  cache.tick(4001);
  cache.downloaded('/map');
  expect(log).toEqual(['download /map']);
});

it('bundles for a browser, with neither the simulator nor the live host', async () => {
  const { metafile } = await build({
    entryPoints: [fileURLToPath(new URL('embed-router.ts', import.meta.url))],
    conditions: ['@icnlab/source'],
    bundle: true,
    metafile: true,
    write: false,
  });
  const sources = Object.keys(metafile.inputs).join('\n');
  expect(sources).toMatch(/libs\/node-actors\//);
  expect(sources).not.toMatch(/libs\/(simulator|live)\//);
});
