import { crc32 } from 'node:zlib';
import { InputError } from '@icnlab/input';
import { Gunzip } from 'fflate';
import type { ByteStream } from '../trace/record.js';
import type { FileBytes } from './file-bytes.js';

/** How a gzip file starts. */
export const GZIP_SIGNATURE = [0x1f, 0x8b, 0x08];

/** Deflate expands a thousandfold at most, so small reads bound the memory. */
const READ_BYTES = 8 * 1024;
const BLOCK_BYTES = 64 * 1024;
const TRAILER_BYTES = 8;
const DAMAGED = 'the gzip data is cut short or damaged';

/** The contents of a gzip file of one or more members. It checks their checksums, which fflate does not. */
export class GunzipStream implements ByteStream {
  private readonly blocks: Uint8Array[] = [];
  private readonly gunzip = new Gunzip((data) => this.receive(data));
  private checksum = 0;
  private sizeBytes = 0;
  private ended = false;

  constructor(private readonly file: FileBytes) {
    this.gunzip.onmember = (offset) => this.checkMemberEndingAt(offset);
  }

  read(): Uint8Array | undefined {
    while (this.blocks.length === 0 && !this.ended) {
      const compressed = this.file.read(READ_BYTES);
      this.ended = compressed === undefined;
      try {
        this.gunzip.push(compressed ?? new Uint8Array(0), this.ended);
      } catch {
        throw new InputError(DAMAGED);
      }
      if (this.ended) this.checkMemberEndingAt(this.file.position);
    }
    return this.blocks.shift();
  }

  close(): void {
    this.file.close();
  }

  private receive(data: Uint8Array): void {
    if (data.length === 0) return;
    this.checksum = crc32(data, this.checksum);
    this.sizeBytes = (this.sizeBytes + data.length) >>> 0;
    for (let at = 0; at < data.length; at += BLOCK_BYTES)
      this.blocks.push(data.subarray(at, at + BLOCK_BYTES));
  }

  private checkMemberEndingAt(offset: number): void {
    const trailer = new DataView(this.file.readAt(Math.max(0, offset - TRAILER_BYTES), TRAILER_BYTES).buffer);
    if (trailer.getUint32(0, true) !== this.checksum || trailer.getUint32(4, true) !== this.sizeBytes) {
      throw new InputError(DAMAGED);
    }
    this.checksum = this.sizeBytes = 0;
  }
}
