import { InputError } from '@icnlab/input';
import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { writingTo } from '../writing-to.js';

const KEY_BYTES = 32;
const MAX_FILE_BYTES = 4096;

/** Routers may start together, so the file appears whole, and the first to make it wins. */
function create(path: string): void {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, `${randomBytes(KEY_BYTES).toString('hex')}\n`, { mode: 0o600, flag: 'wx' });
  try {
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
}

/** Refuses a key file that the origin would hand to any client. It serves no name that starts with a dot. */
export function checkNotServed(path: string, directory: string): void {
  if (!existsSync(directory)) return;
  const inside = relative(realpathSync(directory), realpathSync(path));
  if (isAbsolute(inside) || inside.split(sep).some((step) => step.startsWith('.'))) return;
  throw new InputError('the origin would serve this key: keep it outside --directory', { file: path });
}

/** The secret in a file, which is made, for its owner's eyes only, if it is not there. */
export function keyFrom(path: string): Uint8Array {
  if (!existsSync(path)) writingTo(path, () => create(path));
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size <= MAX_FILE_BYTES)
      return Buffer.from(readFileSync(path, 'latin1').trim(), 'latin1');
  } catch (error) {
    throw new InputError(`cannot read it: ${(error as NodeJS.ErrnoException).code}`, { file: path });
  }
  throw new InputError(`a key is a file of at most ${MAX_FILE_BYTES} bytes`, { file: path });
}
