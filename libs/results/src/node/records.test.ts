import { thisBuild } from '@icnlab/provenance/node';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { plannedIn } from './manifest.js';
import { Records } from './records.js';
import { runKey } from './run-key.js';
import {
  digest,
  directoryWith,
  editRecord,
  emptyFolder,
  FAILURE,
  readRecord,
  recordPath,
  strategy,
  studyWith,
  success,
} from './test-fixture/directories.js';

const STUDY = studyWith({
  strategies: [strategy('mine', { id: 'prob' })],
  seeds: [1, 2, 3],
  inputs: { trace: digest('a') },
});
const [FIRST, SECOND, FAILED] = plannedIn(STUDY);

async function stored() {
  const directory = await directoryWith(STUDY, ({ seed }) =>
    seed === 3 ? FAILURE : success({ requests: 10 * seed }),
  );
  return { directory, records: new Records(directory), path: recordPath(directory, FIRST) };
}

describe('a record', () => {
  it("gives back a result under its job's label, or a failure", async () => {
    const { records } = await stored();
    expect(await records.read(SECOND)).toMatchObject({
      build: thisBuild(),
      result: {
        strategy: 'mine',
        seed: 2,
        point: { 'cache.size': 1 },
        wallSeconds: 0.5,
        metrics: { requests: 20 },
      },
    });
    expect(await records.read(FAILED)).toEqual({ build: thisBuild(), ...FAILURE });
  });

  it('says which run it is, for other tools', async () => {
    expect(readRecord((await stored()).path)).toMatchObject({
      format: 'icnlab-results',
      version: 1,
      job: { strategy: 'prob', label: 'mine', seed: 1 },
      inputs: { trace: digest('a') },
      metrics: { requests: 10 },
    });
  });

  it("is not taken for another job's, when it lies under that job's name", async () => {
    const { directory, records, path } = await stored();
    copyFileSync(recordPath(directory, SECOND), path);
    expect(await records.read(FIRST)).toBeUndefined();
  });

  it('is not taken if it was made from other inputs', async () => {
    const { records, path } = await stored();
    editRecord(path, { inputs: { trace: digest('b') } });
    expect(await records.read(FIRST)).toBeUndefined();
  });

  it.each([
    ['is cut short', (bytes) => bytes.subarray(0, -4)],
    ['has one bit changed', (bytes) => bytes.with(50, bytes[50] ^ 1)],
    ['is empty', () => ''],
  ])('counts as absent if it %s', async (_, damage) => {
    const { records, path } = await stored();
    writeFileSync(path, damage(readFileSync(path)));
    expect(await records.read(FIRST)).toBeUndefined();
  });

  it('is refused in a newer format, so that it is not overwritten', async () => {
    const { records, path } = await stored();
    editRecord(path, { version: 2 });
    await expect(records.read(FIRST)).rejects.toThrow(`${path}: is in format 2`);
  });

  it('is absent once it is superseded, and an error if it cannot be read', async () => {
    const { records, path } = await stored();
    await records.supersede(FIRST);
    await records.supersede(FIRST);
    expect(await records.read(FIRST)).toBeUndefined();
    mkdirSync(path);
    await expect(records.read(FIRST)).rejects.toThrow(`${path}: cannot be read: EISDIR`);
  });
});

describe('the folder of records', () => {
  it('lists records alone', async () => {
    const { directory, records } = await stored();
    const key = 'a'.repeat(32);
    for (const name of ['notes.txt', `._${key}.json.gz`, `${key}.json.gz.bak`])
      writeFileSync(join(directory, 'records', name), '');
    expect(await records.keys()).toEqual(new Set([FIRST, SECOND, FAILED].map(runKey)));
    expect(await new Records(emptyFolder()).keys()).toEqual(new Set());
  });

  it('is cleared of half-written files, and of nothing else', async () => {
    const { directory, records } = await stored();
    const folder = join(directory, 'records');
    const part = `.part-${crypto.randomUUID()}`;
    for (const name of [`my${part}`, `${part}.txt`]) writeFileSync(join(folder, name), '');
    const before = readdirSync(folder);
    writeFileSync(join(folder, part), '');
    await records.prepare();
    expect(readdirSync(folder)).toEqual(before);
  });

  it('stops the study if it cannot be made', async () => {
    const directory = emptyFolder();
    writeFileSync(join(directory, 'records'), '');
    await expect(new Records(directory).prepare()).rejects.toThrow(
      /^cannot write .*records: file already exists$/,
    );
  });
});
