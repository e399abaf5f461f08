import { InputError } from '@icnlab/input';
import type { ByteStream } from './record.js';

/** The bytes of `a`, then those of `b`. */
export function concatenate(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const both = new Uint8Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}

/** At least `sizeBytes` from the start of a stream, or all of a shorter one. */
export function readHead(stream: ByteStream, sizeBytes: number): Uint8Array {
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < sizeBytes) {
    const block = stream.read();
    if (block === undefined) break;
    head = concatenate(head, block);
  }
  return head;
}

/** Whether the bytes start with this signature. */
export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

const CONTAINERS: readonly (readonly [readonly number[], string])[] = [
  [[0x28, 0xb5, 0x2f, 0xfd], 'compressed twice; unpack it once'],
  [[0x1f, 0x8b, 0x08], 'compressed twice; unpack it once'],
  [[0xfd, 0x37, 0x7a, 0x58, 0x5a], 'compressed with xz; unpack it with "xz -d"'],
  [[0x42, 0x5a, 0x68, 0x39, 0x31, 0x41, 0x59], 'compressed with bzip2; unpack it with "bzip2 -d"'],
  [[0x50, 0x4b, 0x03, 0x04], 'a zip archive or a spreadsheet; unpack it, or save it as CSV'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'a spreadsheet; save it as CSV'],
];

const TAR_MARK_OFFSET = 256;
/** The zero that ends the field before, and "ustar". */
const TAR_MARK = [0, 0x75, 0x73, 0x74, 0x61, 0x72];

/** Refuses a file that may hold a trace but needs another program to get at it. */
export function refuseContainer(head: Uint8Array, file: string): void {
  if (startsWith(head.subarray(TAR_MARK_OFFSET), TAR_MARK))
    throw new InputError('the file is a tar archive; unpack it with "tar xf"', { file });
  const container = CONTAINERS.find(([signature]) => startsWith(head, signature));
  if (container) throw new InputError(`the file is ${container[1]}`, { file });
}
