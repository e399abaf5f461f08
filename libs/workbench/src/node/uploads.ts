import { InputError, quote } from '@icnlab/input';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MAX_KEPT = 64;
const MAX_NAME_BYTES = 255;
const DIGEST_LENGTH = 16;
const DIGEST_FOLDER = new RegExp(String.raw`^[\\/][\da-f]{${DIGEST_LENGTH}}[\\/]`);

/** A path or a message, with the bare name of each uploaded file in place of its path. */
export function withUploadsByName(text: string, folder: string): string {
  const [before, ...rest] = text.split(folder);
  return (
    before +
    rest.map((part) => (DIGEST_FOLDER.test(part) ? part.replace(DIGEST_FOLDER, '') : folder + part)).join('')
  );
}

/** The latest files from users' computers, in a private folder, since a trace is replayed from disk. */
export class Uploads {
  /** Its real path. It is made when the first file comes. */
  readonly folder = join(existsSync(tmpdir()) ? realpathSync(tmpdir()) : tmpdir(), `icnlab-${randomUUID()}`);
  private readonly kept = new Set<string>();

  /** Keeps a file, and gives its path. That depends on its bytes, so nothing changes under a draft or a run. */
  add(name: string, bytes: Uint8Array): string {
    if (/[\\/\p{Cc}]|^\.{0,2}$/u.test(name) || Buffer.byteLength(name) > MAX_NAME_BYTES)
      throw new InputError(`${quote(name)} is not the name of a file`);
    const digest = createHash('sha256').update(`${name}/`).update(bytes).digest('hex');
    const own = join(this.folder, digest.slice(0, DIGEST_LENGTH));
    const path = join(own, name);
    if (!this.kept.delete(own) || !existsSync(path)) {
      mkdirSync(own, { recursive: true, mode: 0o700 });
      writeFileSync(path, bytes);
    }
    for (const old of [...this.kept.add(own)].slice(0, -MAX_KEPT)) {
      rmSync(old, { recursive: true, force: true });
      this.kept.delete(old);
    }
    return path;
  }

  clear(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
