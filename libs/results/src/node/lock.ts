import { InputError } from '@icnlab/input';
import { digestOf } from '@icnlab/provenance/node';
import { cannotWrite } from '@icnlab/runs';
import { randomInt } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { readdir, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** A lock's name says all: its machine, its process, and when that started. So it cannot be half written. */
export const LOCK_FILE = /^\.lock-([0-9a-f]+)-(\d+)-(\d+)-\d+$/;

const HEARTBEAT_MS = 1000;
const SILENCE_MS = 15_000;
const ATTEMPTS = 6;

function orElse(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

/** Containers may share a host's name but not its process ids. */
function thisMachine(): string {
  return digestOf(hostname() + orElse(() => readlinkSync('/proc/self/ns/pid'))).slice(0, 8);
}

/** Tells a process from a later one with its id. It is 0 where the system does not say. */
function startOf(pid: number): string {
  const fields = orElse(() => readFileSync(`/proc/${pid}/stat`, 'latin1')).replace(/^.*\) /s, '');
  return fields.startsWith('Z') ? 'ended' : (fields.split(' ')[19] ?? '0');
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Watches for a change instead of reading the time, since two machines' clocks need not agree. */
async function isBeating(path: string): Promise<boolean> {
  const beat = async (): Promise<number | undefined> => (await stat(path).catch(() => undefined))?.mtimeMs;
  const first = await beat();
  for (let waitedMs = 0; waitedMs < SILENCE_MS; waitedMs += HEARTBEAT_MS / 4) {
    const latest = await beat();
    if (latest === undefined || latest !== first) return latest !== undefined;
    await sleep(HEARTBEAT_MS / 4);
  }
  return false;
}

/** Who holds a lock other than `own`, once those of dead processes are cleared away. */
async function otherHolder(directory: string, own: string): Promise<string | undefined> {
  for (const name of await readdir(directory)) {
    const [, machine, pid, start] = LOCK_FILE.exec(name) ?? [];
    if (machine === undefined || name === own) continue;
    const path = join(directory, name);
    if (machine !== thisMachine()) {
      if (await isBeating(path)) return `process ${pid} of another machine`;
    } else if (exists(Number(pid))) {
      const now = startOf(Number(pid));
      if (now === '0' ? await isBeating(path) : now === start) return `process ${pid}`;
    }
    await rm(path, { force: true });
  }
  return undefined;
}

/**
 * Takes a directory for this process alone, and returns how to let it go. Each contender leaves its mark and then
 * looks for others, so two may both step back and try again, but never both go on.
 */
export async function lockDirectory(directory: string): Promise<() => Promise<void>> {
  const name = `.lock-${thisMachine()}-${process.pid}-${startOf(process.pid)}-${randomInt(1e9)}`;
  const path = join(directory, name);
  for (let attempt = 1; ; attempt++) {
    await writeFile(path, '', { flag: 'wx' }).catch((error) => Promise.reject(cannotWrite(directory, error)));
    const beat = (): void => void utimes(path, new Date(), new Date()).catch(() => undefined);
    const heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
    const release = (): Promise<void> => {
      clearInterval(heartbeat);
      return rm(path, { force: true }).catch(() => undefined);
    };
    const holder = await otherHolder(directory, name);
    if (holder === undefined) return release;
    await release();
    if (attempt === ATTEMPTS)
      throw new InputError(`another icnlab (${holder}) is writing there; wait for it to end`, {
        file: directory,
      });
    await sleep(randomInt(20, 200));
  }
}
