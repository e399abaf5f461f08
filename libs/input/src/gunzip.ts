import { Gunzip } from 'fflate';
import { InputError } from './input-error.js';

/** Packed bytes, in a file or in memory. */
export interface GzipSource {
  readonly sizeBytes: number;
  /** The next bytes, up to `sizeBytes` of them; undefined at the end. */
  read(sizeBytes: number): Uint8Array | undefined;
  /** Up to `sizeBytes` from an offset. */
  readAt(offset: number, sizeBytes: number): Uint8Array;
}

/** Deflate expands a thousandfold at most, so small reads bound the memory. */
const READ_BYTES = 8 * 1024;
const BLOCK_BYTES = 64 * 1024;
const TRAILER_BYTES = 8;
/** Zeros and line ends, which archivers and editors add to the end of a file. */
const PADDING = [0x00, 0x0a, 0x0d];
const MAX_PADDING_BYTES = 1024 * 1024;
const DAMAGED = 'the gzip data is cut short or damaged';

/** The contents of a gzip file of one or more members. It checks their checksums, which fflate does not. */
export class GunzipStream {
  private readonly blocks: Uint8Array[] = [];
  private readonly gunzip = new Gunzip((data) => this.receive(data));
  private checksum = 0;
  private sizeBytes = 0;
  private ended = false;

  /** `crc32` continues a checksum, as that of `node:zlib` does. It is a parameter because browsers have none. */
  constructor(
    private readonly source: GzipSource,
    private readonly crc32: (data: Uint8Array, soFar: number) => number,
  ) {
    this.gunzip.onmember = (offset) => {
      if (!this.isTrailerBefore(offset)) throw new InputError(DAMAGED);
      this.checksum = this.sizeBytes = 0;
    };
  }

  /** The next block of the contents; undefined at the end. Damage is an `InputError`. */
  read(): Uint8Array | undefined {
    while (this.blocks.length === 0 && !this.ended) {
      const compressed = this.source.read(READ_BYTES);
      this.ended = compressed === undefined;
      try {
        this.gunzip.push(compressed ?? new Uint8Array(0), this.ended);
      } catch (error) {
        // fflate takes padding for the start of a damaged member.
        if (error instanceof InputError || !this.isTrailerBeforePadding()) throw new InputError(DAMAGED);
        this.ended = true;
        break;
      }
      if (this.ended && !this.isComplete()) throw new InputError(DAMAGED);
    }
    return this.blocks.shift();
  }

  private receive(data: Uint8Array): void {
    if (data.length === 0) return;
    this.checksum = this.crc32(data, this.checksum) >>> 0;
    this.sizeBytes = (this.sizeBytes + data.length) >>> 0;
    for (let at = 0; at < data.length; at += BLOCK_BYTES)
      this.blocks.push(data.subarray(at, at + BLOCK_BYTES));
  }

  /** Whether the bytes before an offset give the checksum and size of the member that is being read. */
  private isTrailerBefore(offset: number): boolean {
    const bytes = this.source.readAt(Math.max(0, offset - TRAILER_BYTES), TRAILER_BYTES);
    if (bytes.length < TRAILER_BYTES) return false;
    const trailer = new DataView(bytes.buffer, bytes.byteOffset);
    return trailer.getUint32(0, true) === this.checksum && trailer.getUint32(4, true) === this.sizeBytes;
  }

  private isComplete(): boolean {
    const { sizeBytes } = this.source;
    // Zeros read as empty blocks and then as an empty member's trailer, but a true last block sets a bit.
    const tail = this.source.readAt(Math.max(0, sizeBytes - TRAILER_BYTES - 2), TRAILER_BYTES + 2);
    return (
      (tail.some((byte) => byte !== 0) && this.isTrailerBefore(sizeBytes)) || this.isTrailerBeforePadding()
    );
  }

  private isTrailerBeforePadding(): boolean {
    // An empty member's trailer is all zeros, and so is a download that was never filled in.
    if (this.sizeBytes === 0) return false;
    let end = this.source.sizeBytes;
    const tail = this.source.readAt(Math.max(0, end - MAX_PADDING_BYTES), MAX_PADDING_BYTES);
    for (let at = tail.length - 1; PADDING.includes(tail[at]); at--) end--;
    // The trailer's own last bytes may look like padding.
    for (let own = 0; own <= TRAILER_BYTES && end + own < this.source.sizeBytes; own++) {
      if (this.isTrailerBefore(end + own)) return true;
    }
    return false;
  }
}
