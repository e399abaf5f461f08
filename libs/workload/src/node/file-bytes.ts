import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '@icnlab/input';
import type { ByteStream } from '../trace/record.js';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['ENAMETOOLONG', 'the path is too long'],
  ['EACCES', 'permission to read the file is denied'],
]);

function unreadable(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(CAUSES.get(code) ?? `cannot read the file: ${message}`, { file });
}

/** An open file, read in blocks from its start or at any offset. */
export class FileBytes implements ByteStream {
  /** How many bytes {@link FileBytes.read} has returned. */
  position = 0;
  readonly sizeBytes: number;
  private descriptor: number | undefined;

  constructor(private readonly file: string) {
    try {
      const stats = statSync(file);
      if (!stats.isFile()) {
        const kind = stats.isDirectory() ? 'a folder' : 'a pipe or a device, which cannot be read twice';
        throw new InputError(`expected a file, but this is ${kind}`, { file });
      }
      this.sizeBytes = stats.size;
      this.descriptor = openSync(file, 'r');
    } catch (error) {
      throw unreadable(error, file);
    }
  }

  read(sizeBytes = 64 * 1024): Uint8Array | undefined {
    const block = this.readAt(this.position, sizeBytes);
    this.position += block.length;
    return block.length > 0 ? block : undefined;
  }

  /** Up to `sizeBytes` from an offset. */
  readAt(offset: number, sizeBytes: number): Uint8Array {
    const block = new Uint8Array(sizeBytes);
    try {
      return block.subarray(
        0,
        this.descriptor === undefined ? 0 : readSync(this.descriptor, block, 0, sizeBytes, offset),
      );
    } catch (error) {
      throw unreadable(error, this.file);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
