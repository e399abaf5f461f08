import { cannotWrite, OperationalError } from '@icnlab/runs';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DurableFile, PART_FILE, syncDirectory, writeDurably } from './durable.js';
import { emptyFolder } from './test-fixture/directories.js';

function oldFile() {
  const folder = emptyFolder();
  const path = join(folder, 'a.txt');
  writeFileSync(path, 'old');
  return { path, read: () => readFileSync(path, 'utf8'), list: () => readdirSync(folder).sort() };
}

/** Watches the call that puts a file or a directory on the disk. */
async function spyOnSync(path) {
  const handle = await open(path);
  await handle.close();
  const sync = vi.spyOn(Object.getPrototypeOf(handle), 'sync');
  onTestFinished(() => sync.mockRestore());
  return sync;
}

describe('a durable file', () => {
  it('replaces the old one only when it is committed', async () => {
    const { path, read, list } = oldFile();
    const file = new DurableFile(path);
    for (const text of ['ne', 'w']) await file.append(text);
    expect([read(), list()]).toEqual(['old', [expect.stringMatching(PART_FILE), 'a.txt']]);
    await file.commit();
    await file.discard();
    expect([read(), list()]).toEqual(['new', ['a.txt']]);
  });

  it('leaves nothing when it is discarded', async () => {
    const { path, read, list } = oldFile();
    const file = new DurableFile(path);
    await file.append('new');
    await file.discard();
    expect([read(), list()]).toEqual(['old', ['a.txt']]);
  });

  it('is synced before it gets its name, and its directory after', async () => {
    const { path, read } = oldFile();
    const seen: string[] = [];
    (await spyOnSync(path)).mockImplementation(async () => void seen.push(read()));
    await writeDurably(path, 'new');
    expect(seen).toEqual(['old', 'new']);
  });

  it('leaves the old one, and stops the study, when the disk is full', async () => {
    const { path, read, list } = oldFile();
    const full = Object.assign(new Error('ENOSPC: no space left on device, fsync'), { code: 'ENOSPC' });
    (await spyOnSync(path)).mockRejectedValue(full);
    await expect(writeDurably(path, 'new')).rejects.toEqual(
      new OperationalError(`cannot write ${path}: no space left on device`),
    );
    expect([read(), list()]).toEqual(['old', ['a.txt']]);
  });

  it('stops the study when its folder has gone, or its name is taken by one', async () => {
    const folder = emptyFolder();
    await expect(writeDurably(join(folder, 'gone/a'), '')).rejects.toThrow(
      /^cannot write .*a: no such file or directory$/,
    );
    mkdirSync(join(folder, 'a'));
    await expect(writeDurably(join(folder, 'a'), '')).rejects.toThrow(OperationalError);
    expect(readdirSync(folder)).toEqual(['a']);
  });
});

it('a directory that cannot be opened or synced, as on Windows, is no error', async () => {
  const folder = emptyFolder();
  await expect(syncDirectory(join(folder, 'gone'))).resolves.toBeUndefined();
  (await spyOnSync(oldFile().path)).mockRejectedValue(new Error('not supported'));
  await expect(syncDirectory(folder)).resolves.toBeUndefined();
});

it("an error that is not the system's is passed on as it is", () => {
  const bug = new TypeError('a bug');
  expect(cannotWrite('a.txt', bug)).toBe(bug);
});
