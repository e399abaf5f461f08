import { readResults } from '@icnlab/experiment/node';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folderWith, icnlab } from '../../apps/cli/src/test-fixture/command.js';
import { changedValues } from './changed-values.js';
import { findReleases } from './releases.js';

/** The content of every file under a folder, by path, with a character for each byte. */
function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'latin1')]));
}

describe.each(findReleases())('the results directory that release $name wrote', (release) => {
  const printed = JSON.parse(gunzipSync(readFileSync(release.metrics)))['stored.yaml'];

  function unpack() {
    const folder = folderWith();
    execFileSync('tar', ['-xzf', release.results], { cwd: folder });
    const results = join(folder, 'results');
    return { folder, results, before: filesIn(results) };
  }

  it('opens whole, with the figures that the release printed, and no byte changes', async () => {
    const { results, before } = unpack();
    const stored = await readResults(results);
    const runs = [];
    for await (const { result } of stored.runs()) runs.push(result);
    expect(changedValues(printed, runs)).toEqual([]);
    const network = await stored.files.read(stored.jobs[0].scenario.topology.file, 1000);
    expect(Buffer.from(network).toString()).toMatch(/^hub east/);
    expect(filesIn(results)).toEqual(before);
  });

  it("gets a new report in place of the release's, with the same means, and nothing else changes", async () => {
    const { folder, results, before } = unpack();
    const table = join('report', 'tables', 'results.md');
    rmSync(join(results, table));
    expect(await icnlab('report results', folder)).toMatchObject({ code: 0 });

    const after = filesIn(results);
    const figuresIn = (text) => text.match(/\d+\.\d+/g);
    expect(figuresIn(after[table])).toEqual(expect.arrayContaining(figuresIn(before[table])));
    const outsideReport = (files) => Object.entries(files).filter(([path]) => !path.startsWith('report'));
    expect(outsideReport(after)).toEqual(outsideReport(before));
  });

  it('needs no run made again by its own command, which writes the same tables', async () => {
    const { folder, results, before } = unpack();
    const tables = Object.keys(before).filter((path) => /^\w+\.json$/.test(path) && path !== 'study.json');
    expect(tables).toContain('summary.json');
    for (const table of tables) rmSync(join(results, table));
    const ended = await icnlab('run stored.yaml --out results --mix-versions --workers 0', folder);
    expect(ended).toMatchObject({ code: 0 });

    const after = filesIn(results);
    const records = (files) => Object.entries(files).filter(([path]) => path.startsWith('records'));
    expect(records(after)).toEqual(records(before));
    for (const table of tables) {
      // The summary has a row for each metric, so a new metric adds rows to it.
      const released = JSON.parse(before[table]);
      const metrics = new Set(released.map(({ metric }) => metric));
      const rows = JSON.parse(after[table]).filter(({ metric }) => metrics.has(metric));
      expect(changedValues(released, rows, table)).toEqual([]);
    }
  });
});
