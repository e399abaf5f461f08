import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import timers from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { lockDirectory } from './lock.js';
import { emptyFolder } from './test-fixture/directories.js';

/** Makes every wait end at once, after `meanwhile` has been told the total so far. Returns how to read that total. */
function skipWaits(meanwhile = () => undefined) {
  let waitedMs = 0;
  const sleep = vi.spyOn(timers, 'setTimeout').mockImplementation(async (ms) => meanwhile((waitedMs += ms)));
  syncBuiltinESMExports();
  onTestFinished(() => {
    sleep.mockRestore();
    syncBuiltinESMExports();
  });
  return () => waitedMs;
}

/** A directory with a lock that is like this process's, but for the given parts of its name. */
async function lockedBy(parts) {
  const directory = emptyFolder();
  const release = await lockDirectory(directory);
  const [, machine, pid, start] = readdirSync(directory)[0].split('-');
  await release();
  const path = join(directory, `.lock-${Object.values({ machine, pid, start, ...parts }).join('-')}-12`);
  writeFileSync(path, '');
  return { directory, path };
}

async function lockAndRelease(directory) {
  const release = await lockDirectory(directory);
  await release();
}

describe('a lock', () => {
  it('keeps others out until it is released', async () => {
    skipWaits();
    const directory = emptyFolder();
    const release = await lockDirectory(directory);
    await expect(lockDirectory(directory)).rejects.toThrow(
      `${directory}: another icnlab (process ${process.pid}) is writing there`,
    );
    expect(readdirSync(directory)).toHaveLength(1);
    await release();
    await lockAndRelease(directory);
    expect(readdirSync(directory)).toEqual([]);
  });

  it('is tried again, in case its holder was only another contender', async () => {
    const { directory, path } = await lockedBy({});
    skipWaits(() => rmSync(path, { force: true }));
    await lockAndRelease(directory);
    expect(readdirSync(directory)).toEqual([]);
  });

  it('is cleared without a wait if its process has ended', async () => {
    const { directory } = await lockedBy({ pid: spawnSync(process.execPath, ['--version']).pid });
    const waitedMs = skipWaits();
    await lockAndRelease(directory);
    expect([readdirSync(directory), waitedMs()]).toEqual([[], 0]);
  });

  it.runIf(process.platform === 'linux')(
    'is cleared without a wait if a later process has its id',
    async () => {
      const { directory } = await lockedBy({ start: 0 });
      const waitedMs = skipWaits();
      await lockAndRelease(directory);
      expect([readdirSync(directory), waitedMs()]).toEqual([[], 0]);
    },
  );

  it("holds if its process is another user's, which cannot be signalled", async () => {
    const { directory } = await lockedBy({});
    skipWaits();
    const kill = vi.spyOn(process, 'kill').mockImplementation(() => {
      throw Object.assign(new Error('not permitted'), { code: 'EPERM' });
    });
    onTestFinished(() => kill.mockRestore());
    await expect(lockDirectory(directory)).rejects.toThrow('another icnlab');
  });

  it('is not confused with other files', async () => {
    const directory = emptyFolder();
    const names = ['.lock-ab-12-34-56.txt', 'my.lock-ab-12-34-56', 'study.json'];
    for (const name of names) writeFileSync(join(directory, name), '');
    skipWaits();
    await lockAndRelease(directory);
    expect(readdirSync(directory).sort()).toEqual(names);
  });

  it('shows other machines that it lives, until it is released', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const directory = emptyFolder();
    const release = await lockDirectory(directory);
    const path = join(directory, readdirSync(directory)[0]);
    utimesSync(path, 0, 0);
    vi.advanceTimersByTime(1000);
    await vi.waitUntil(() => statSync(path).mtimeMs > 0, { timeout: 30_000 });
    await release();
    expect(vi.getTimerCount()).toBe(0);
  });

  it('stops the study if it cannot be written', async () => {
    await expect(lockDirectory(join(emptyFolder(), 'gone'))).rejects.toThrow(
      /^cannot write .*gone: no such file/,
    );
  });
});

describe("another machine's lock", () => {
  const ELSEWHERE = { machine: 'abc', pid: 4321 };

  it("holds while it is touched, whatever that machine's clock says", async () => {
    const { directory, path } = await lockedBy(ELSEWHERE);
    skipWaits((waitedMs) => {
      const seconds = Math.floor(waitedMs / 10_000);
      utimesSync(path, seconds, seconds);
    });
    await expect(lockDirectory(directory)).rejects.toThrow('(process 4321 of another machine)');
    expect(existsSync(path)).toBe(true);
  });

  it('is cleared after 15 s of silence', async () => {
    const { directory } = await lockedBy(ELSEWHERE);
    const waitedMs = skipWaits();
    await lockAndRelease(directory);
    expect([readdirSync(directory), waitedMs()]).toEqual([[], 15_000]);
  });

  it('is no longer waited for once it is released', async () => {
    const { directory, path } = await lockedBy(ELSEWHERE);
    const waitedMs = skipWaits(() => rmSync(path, { force: true }));
    await lockAndRelease(directory);
    expect(waitedMs()).toBeLessThan(1000);
  });
});
