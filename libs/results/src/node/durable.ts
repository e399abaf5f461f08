import { cannotWrite } from '@icnlab/runs';
import { randomUUID } from 'node:crypto';
import { open, rename, rm, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** The names of files that are still being written, or whose writer was killed. */
export const PART_FILE = /^\.part-[0-9a-f-]{36}$/;

/** Makes the names in a directory outlast a power cut. Windows and some network disks have no such call. */
export async function syncDirectory(path: string): Promise<void> {
  const directory = await open(path, 'r').catch(() => undefined);
  await directory?.sync().catch(() => undefined);
  await directory?.close();
}

/** A file that appears whole and on the disk, or not at all. */
export class DurableFile {
  private readonly partPath: string;
  private handle: FileHandle | undefined;

  constructor(private readonly path: string) {
    this.partPath = join(dirname(path), `.part-${randomUUID()}`);
  }

  append(content: string | Uint8Array): Promise<void> {
    return this.attempt((handle) => handle.writeFile(content));
  }

  commit(): Promise<void> {
    return this.attempt(async (handle) => {
      await handle.sync();
      await handle.close();
      await rename(this.partPath, this.path);
      await syncDirectory(dirname(this.path));
    });
  }

  /** Leaves nothing behind, unless the file was committed. */
  async discard(): Promise<void> {
    await this.handle?.close().catch(() => undefined);
    await rm(this.partPath, { force: true }).catch(() => undefined);
  }

  private async attempt(step: (handle: FileHandle) => Promise<void>): Promise<void> {
    try {
      await step((this.handle ??= await open(this.partPath, 'wx')));
    } catch (error) {
      await this.discard();
      throw cannotWrite(this.path, error);
    }
  }
}

/** Writes a {@link DurableFile} in one go. */
export async function writeDurably(path: string, content: string | Uint8Array): Promise<void> {
  const file = new DurableFile(path);
  await file.append(content);
  await file.commit();
}
