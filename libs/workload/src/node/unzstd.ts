import { InputError } from '@icnlab/input';
import { startsWith } from '../trace/bytes.js';
import type { ByteStream } from '../trace/record.js';
import { loadLibzstd } from './libzstd.js';

const BLOCK_BYTES = 64 * 1024;
const WINDOW_TOO_LARGE = -16;
const NEEDS_DICTIONARY = -32;
const DAMAGED = 'the zstd data is cut short or damaged';

/** libzstd describes a buffer in three 32-bit words: its address, its size, and how much of it has been used. */
const DESCRIPTOR_BYTES = 12;
const USED_OFFSET = 8;

/** Whether a file starts with a zstd frame, or with a skippable one, as those of `pzstd` do. */
export function isZstd(head: Uint8Array): boolean {
  const skippable = head[0] >> 4 === 5 && startsWith(head.subarray(1), [0x2a, 0x4d, 0x18]);
  return skippable || startsWith(head, [0x28, 0xb5, 0x2f, 0xfd]);
}

function describeFault(code: number): string {
  if (code === WINDOW_TOO_LARGE)
    return 'the zstd data needs a window of more than 128 MiB; unpack it with "zstd -d --long=31"';
  return code === NEEDS_DICTIONARY
    ? 'the zstd data needs a dictionary; unpack it with "zstd -d -D"'
    : DAMAGED;
}

/** The contents of a zstd file of one or more frames, checked against their checksums. It holds one window. */
export class UnzstdStream implements ByteStream {
  private readonly zstd = loadLibzstd();
  private readonly context = this.zstd.ZSTD_createDCtx();
  /** The addresses of two descriptors, each followed by its buffer. */
  private readonly input = this.zstd.malloc(DESCRIPTOR_BYTES + BLOCK_BYTES);
  private readonly output = this.zstd.malloc(DESCRIPTOR_BYTES + BLOCK_BYTES);
  private inputBytes = 0;
  private insideFrame = false;

  /** The blocks of `file` have at most 64 KiB. */
  constructor(private readonly file: ByteStream) {
    this.reset(this.input, 0);
  }

  read(): Uint8Array | undefined {
    for (;;) {
      // libzstd leaves a frame's last byte unused until it has given all of that frame's output.
      if (this.used(this.input) === this.inputBytes && !this.refill()) return undefined;
      this.reset(this.output, BLOCK_BYTES);
      const status = this.zstd.ZSTD_decompressStream(this.context, this.output, this.input);
      if (status < 0) throw new InputError(describeFault(status));
      this.insideFrame = status > 0;
      const sizeBytes = this.used(this.output);
      if (sizeBytes > 0) return this.bufferOf(this.output, sizeBytes).slice();
    }
  }

  close(): void {
    this.file.close();
  }

  private refill(): boolean {
    const block = this.file.read();
    if (block === undefined) {
      if (this.insideFrame) throw new InputError(DAMAGED);
      return false;
    }
    this.inputBytes = block.length;
    this.reset(this.input, block.length);
    this.bufferOf(this.input, block.length).set(block);
    return true;
  }

  // Views are made anew each time, because they become invalid when the memory grows.

  private reset(descriptor: number, sizeBytes: number): void {
    const words = new DataView(this.zstd.memory.buffer, descriptor);
    [descriptor + DESCRIPTOR_BYTES, sizeBytes, 0].forEach((word, i) => words.setUint32(4 * i, word, true));
  }

  private used(descriptor: number): number {
    return new DataView(this.zstd.memory.buffer, descriptor).getUint32(USED_OFFSET, true);
  }

  private bufferOf(descriptor: number, sizeBytes: number): Uint8Array {
    return new Uint8Array(this.zstd.memory.buffer, descriptor + DESCRIPTOR_BYTES, sizeBytes);
  }
}
