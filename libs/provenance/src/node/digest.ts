import { InputError } from '@icnlab/input';
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';

const BLOCK_BYTES = 1 << 20;

/** The SHA-256 of some text or bytes, in hex. */
export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The SHA-256 of a file of any size. A pipe is refused, since reading would use it up. */
export function digestFile(path: string): string {
  const hash = createHash('sha256');
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) throw new Error('this is not a regular file');
    descriptor = openSync(path, 'r');
    for (let size; (size = readSync(descriptor, block)) > 0;) hash.update(block.subarray(0, size));
    return hash.digest('hex');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(code === 'ENOENT' ? 'no such file' : message, { file: path });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
