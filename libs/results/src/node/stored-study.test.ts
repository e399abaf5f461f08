import { Registry } from '@icnlab/registry';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { plannedIn } from './manifest.js';
import { readResults } from './stored-study.js';
import {
  digest,
  directoryWith,
  editRecord,
  emptyFolder,
  FAILURE,
  recordPath,
  strategy,
  studyWith,
  success,
} from './test-fixture/directories.js';

describe('reading results', () => {
  it('gives the runs that have ended, each with its place in the study', async () => {
    const outcomes = { 1: success({ requests: 5 }), 3: FAILURE };
    const stored = await readResults(
      await directoryWith(studyWith({ seeds: [1, 2, 3] }), ({ seed }) => outcomes[seed]),
    );
    const runs = [];
    for await (const run of stored.runs()) runs.push(run);
    expect(runs).toMatchObject([
      { index: 0, job: { seed: 1 }, result: { metrics: { requests: 5 } } },
      { index: 2, job: { seed: 3 }, ...FAILURE },
    ]);
  });

  it('says why a path holds none', async () => {
    const folder = emptyFolder();
    const path = join(folder, 'out');
    await expect(readResults(path)).rejects.toThrow(`${path}: no such directory`);
    writeFileSync(path, '');
    for (const one of [folder, path])
      await expect(readResults(one)).rejects.toThrow(`${one}: this is not a directory of results`);
  });

  it('tells a lost manifest from one that cannot be read', async () => {
    const directory = await directoryWith(studyWith());
    const file = join(directory, 'study.json');
    rmSync(file);
    await expect(readResults(directory)).rejects.toThrow(
      'study.json is missing or damaged; the command that made it',
    );
    mkdirSync(file);
    await expect(readResults(directory)).rejects.toThrow(`${file}: cannot be read: EISDIR`);
  });
});

describe('a replay', () => {
  const from = (name) => ({ plugin: { name, digest: digest('a') } });

  it("is allowed of this build's run and of one not yet made, but of another build's only on request", async () => {
    const study = studyWith({ seeds: [1, 2, 3], scenario: { cache: { policy: 'lru' } } });
    const directory = await directoryWith(study, ({ seed }) => seed < 3 && success());
    editRecord(recordPath(directory, plannedIn(study)[1]), { build: '0.0.1' });
    const stored = await readResults(directory);
    for (const index of [0, 2]) await stored.checkReplay(index, new Registry());
    await expect(stored.checkReplay(1, new Registry())).rejects.toThrow(
      `${directory}: icnlab 0.0.1 made this run`,
    );
    await stored.checkReplay(1, new Registry(), true);
  });

  it("names the plug-in of the run's own strategy", async () => {
    const study = studyWith({ strategies: [strategy('a', from('a.ts')), strategy('b', from('b.ts'))] });
    const stored = await readResults(await directoryWith(study));
    await expect(stored.checkReplay(1, new Registry())).rejects.toMatchObject({
      name: 'InputError',
      reason: 'this run needs --plugin b.ts',
    });
  });

  it("names the plug-in of the run's own policy", async () => {
    const study = studyWith({
      policies: ['a', 'b'].map((id) => ({ id, oracle: false, ...from(`${id}.ts`) })),
      scenario: { cache: { policy: 'b' } },
      inputs: { policy: digest('a') },
    });
    const stored = await readResults(await directoryWith(study));
    await expect(stored.checkReplay(0, new Registry())).rejects.toMatchObject({
      name: 'InputError',
      reason: 'this run needs --plugin b.ts',
    });
  });
});
