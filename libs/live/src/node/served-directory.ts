import { InputError } from '@icnlab/input';
import { ComponentType, type Component } from '@icnlab/naming';
import { constants } from 'node:fs';
import { open, realpath, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';

/** Part of a file, as it was when it was read. */
export interface Extract {
  readonly bytes: Uint8Array;
  readonly fileBytes: number;
  /** When the file or its status last changed, in microseconds. Unlike its mtime, no copy can set that back. */
  readonly version: number;
}

/** A pipe must not block the opening, and a link put in the file's place after the check must not be followed. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW;

/** A component as one step of a path. Whatever starts with a dot is hidden, which takes in `.` and `..`. */
function stepOf({ type, value }: Component): string | undefined {
  const text = Buffer.from(value).toString();
  const isPlain =
    type === ComponentType.generic && Buffer.from(text).equals(value) && /^[^./\\\0][^/\\\0]*$/.test(text);
  return isPlain ? text : undefined;
}

/** The regular files under one directory, and nothing else. */
export class ServedDirectory {
  private constructor(private readonly root: string) {}

  static async open(path: string): Promise<ServedDirectory> {
    const root = await realpath(path).catch(() => undefined);
    if (root !== undefined && (await stat(root)).isDirectory()) return new ServedDirectory(root);
    throw new InputError('there is no such directory to serve', { file: path });
  }

  /** Up to `length` bytes of the file at a path; undefined if it is not served, or cannot be read. */
  async read(path: readonly Component[], offset: number, length: number): Promise<Extract | undefined> {
    const steps = path.map(stepOf);
    if (!steps.every((step) => step !== undefined)) return undefined;
    try {
      const real = await realpath(join(this.root, ...steps));
      // Links may lead anywhere, so the test is of where the path ends up.
      const inside = relative(this.root, real);
      if (join(this.root, inside) !== real || inside.split(sep).some((step) => step.startsWith('.')))
        return undefined;
      return await extract(real, offset, length);
    } catch (error) {
      if (error instanceof Error && 'syscall' in error) return undefined;
      throw error;
    }
  }
}

async function extract(path: string, offset: number, length: number): Promise<Extract | undefined> {
  const file = await open(path, OPEN_FLAGS);
  try {
    const facts = await file.stat();
    if (!facts.isFile() || offset > facts.size) return undefined;
    const bytes = new Uint8Array(Math.min(length, facts.size - offset));
    const { bytesRead } = await file.read(bytes, 0, bytes.length, offset);
    // New bytes must not go out under the old version.
    if (bytesRead < bytes.length || (await file.stat()).ctimeMs !== facts.ctimeMs) return undefined;
    return { bytes, fileBytes: facts.size, version: Math.max(0, Math.round(facts.ctimeMs * 1000)) };
  } finally {
    await file.close();
  }
}
