import { InputError } from '@icnlab/input';
import { GunzipStream, type GzipSource } from '@icnlab/input/gunzip';
import crc32 from 'crc-32';

function sourceOf(bytes: Uint8Array): GzipSource {
  let position = 0;
  return {
    sizeBytes: bytes.length,
    read: (size) => (position < bytes.length ? bytes.subarray(position, (position += size)) : undefined),
    readAt: (offset, size) => bytes.subarray(offset, offset + size),
  };
}

/** Unpacks a gzipped topology, and stops as soon as the content exceeds `limitBytes`. */
export async function unpack(bytes: Uint8Array, limitBytes: number, file: string): Promise<Uint8Array> {
  const stream = new GunzipStream(sourceOf(bytes), crc32.buf);
  const blocks: Uint8Array[] = [];
  let sizeBytes = 0;
  try {
    for (let block = stream.read(); block; block = stream.read()) {
      sizeBytes += block.length;
      if (sizeBytes > limitBytes) {
        throw new InputError(`a topology may have at most ${limitBytes / 1e6} MB once unpacked`);
      }
      blocks.push(block);
    }
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { file }) : error;
  }
  return new Uint8Array(await new Blob(blocks as Uint8Array<ArrayBuffer>[]).arrayBuffer());
}
