import { InputError } from '@icnlab/input';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Files } from '../prepare/files.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  ENAMETOOLONG: 'the path is too long',
  EISDIR: 'this is a directory, not a file',
  EACCES: 'permission to read it is denied',
};

/** The files of this machine. */
export const localFiles: Files = {
  async read(path, limitBytes) {
    try {
      // A stream stops at the limit even on a pipe or a device, whose size is not known.
      return await buffer(createReadStream(path, { end: limitBytes, highWaterMark: 1 << 20 }));
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw new InputError(REASONS[code] ?? message, { file: path });
    }
  },
  traces: () => import('@icnlab/workload/node'),
};
