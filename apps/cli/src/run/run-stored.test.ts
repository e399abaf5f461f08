import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, icnlab, launch, ROOT, start } from '../test-fixture/command.js';
import { GATE, numbersOf, says } from '../test-fixture/gate.js';

const FILES = {
  's.yaml': `
topology: { generator: line, routers: 3 }
workload: { contents: 50 }
duration: 1 s
strategies: [lcd, mcd, gate]
sweep: { cache.size: [2, 5] }`,
  'gate.js': GATE,
};
const RUN = 'run s.yaml --plugin gate.js --workers 1 --json';

const recordsIn = (folder) =>
  readdirSync(join(folder, 'out/records')).map((name) => join(folder, 'out/records', name));

/** Starts the study, and gives it back stuck in its third run. */
async function held(folder) {
  writeFileSync(join(folder, 'hold'), '');
  const running = start(`${RUN} --out out`, folder);
  await says(running, /holding/);
  rmSync(join(folder, 'hold'));
  return running;
}

describe('run --out', () => {
  it('completes a study after kill -9 and a torn record, as if unbroken, and keeps a second command out', async () => {
    const folder = folderWith(FILES);
    const first = await held(folder);
    const second = await icnlab(`${RUN} --out out`, folder);
    expect(second).toMatchObject({ code: 2, stdout: '' });
    expect(second.stderr).toContain(`another icnlab (process ${first.child.pid}) is writing there`);
    first.child.kill('SIGKILL');
    await first.ended;

    const [whole, torn, ...others] = recordsIn(folder);
    expect(others).toEqual([]);
    truncateSync(torn, statSync(torn).size - 3);
    const kept = readFileSync(whole);
    const resumed = await icnlab(`${RUN} --out out`, folder);
    expect(resumed.stderr).toContain('1 damaged record');
    expect(resumed.stderr).toContain('Found 1 of 6 runs');
    expect(resumed.code).toBe(0);
    expect(readFileSync(whole)).toEqual(kept);
    expect(numbersOf(resumed)).toHaveLength(6);
    expect(numbersOf(resumed)).toEqual(numbersOf(await icnlab(RUN, folder)));
    expect(readdirSync(join(folder, 'out')).filter((name) => name.startsWith('.'))).toEqual([]);

    writeFileSync(join(folder, 'throw'), '');
    expect(await icnlab(`${RUN} --out out`, folder)).toMatchObject({ code: 0, stdout: resumed.stdout });
  });

  it('stops at Ctrl-C in a run that would never end, prints what it has, and says how to resume', async () => {
    const running = await held(folderWith(FILES));
    running.child.kill('SIGINT');
    const ended = await running.ended;
    expect(ended.code).toBe(130);
    expect(ended.stderr).toContain('kept in out. To resume, run the same command again.');
    expect(numbersOf(ended).map(({ strategy }) => strategy)).toEqual(['lcd', 'mcd']);
  });

  it('reports a run that throws, keeps the others, and tries it again next time', async () => {
    const folder = folderWith({ ...FILES, throw: '' });
    const failed = await icnlab(`${RUN} --out out`, folder);
    expect(failed.code).toBe(1);
    expect(failed.stderr).toContain('with the plug-in gate.js: the gate is stuck');
    expect(numbersOf(failed)).toHaveLength(4);

    rmSync(join(folder, 'throw'));
    const again = await icnlab(`${RUN} --out out`, folder);
    expect(again.stderr).toContain('Found 4 of 6 runs');
    expect(again.code).toBe(0);
    expect(readFileSync(join(folder, 'out/runs.csv'), 'utf8').trimEnd().split('\n')).toHaveLength(7);
  });

  it('warns of congestion in stored runs as it did when it made them', async () => {
    const folder = folderWith(FILES);
    const line =
      'run s.yaml --set strategies=[lce] --set links.override.bandwidth=1Mbps --workers 0 --out out';
    const warnings = async () => (await icnlab(line, folder)).stderr.match(/^warning: .* is congested.*/gm);
    const first = await warnings();
    expect(first).toHaveLength(1);
    expect(await warnings()).toEqual(first);
  });

  it.skipIf(process.platform === 'win32')(
    'reports a disk that takes no more, and keeps what fitted',
    async () => {
      const folder = folderWith(FILES);
      const line =
        'run s.yaml --set strategies=[lce] --set sweep={} --set sweep.sampleInterval=[1s,0.2ms] --workers 0 --json --out out';
      await icnlab('--version');
      // A limit on the size of files stands in for the disk: the second run's time series is far over it.
      const command = [process.execPath, join(ROOT, 'apps/cli/bin/icnlab.js'), ...line.split(' ')];
      const full = await launch('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', ...command], folder).ended;
      expect(full.code).toBe(1);
      expect(full.stderr).toMatch(/^error: cannot write out.records.*: file too large$/m);
      expect(full.stderr).toContain('To resume');
      expect(full.stderr).not.toMatch(/^\s+at /m);
      expect(recordsIn(folder)).toHaveLength(1);
      expect(readdirSync(join(folder, 'out')).sort()).toEqual(['records', 'study.json']);

      const resumed = await icnlab(line, folder);
      expect(resumed.code).toBe(0);
      expect(numbersOf(resumed)).toHaveLength(2);
      expect(JSON.parse(resumed.stdout).runs[0]).toEqual(JSON.parse(full.stdout).runs[0]);
    },
  );
});
