const BLOCK_BYTES = 1024;

/** A zstd frame of uncompressed blocks and no checksum (RFC 8878, 3.1.1), with a window of 2^`windowLog` bytes. */
export function zstdFrame(content: string | Uint8Array, windowLog = 10) {
  const bytes = Buffer.from(content);
  const parts = [Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3)];
  for (let at = 0; at <= bytes.length; at += BLOCK_BYTES) {
    const block = bytes.subarray(at, at + BLOCK_BYTES);
    const header = Buffer.alloc(3);
    header.writeUIntLE((block.length << 3) | Number(block.length < BLOCK_BYTES), 0, 3);
    parts.push(header, block);
  }
  return Buffer.concat(parts);
}

/** A frame that a decoder passes over (RFC 8878, 3.1.2). */
export function skippableFrame(sizeBytes: number) {
  const frame = Buffer.alloc(8 + sizeBytes, 'x');
  frame.writeUInt32LE(0x184d2a5e, 0);
  frame.writeUInt32LE(sizeBytes, 4);
  return frame;
}
