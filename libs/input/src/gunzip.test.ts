import { crc32, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { GunzipStream } from './gunzip.js';

function unpacked(...parts: (Uint8Array | string)[]): string {
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
  let position = 0;
  const stream = new GunzipStream(
    {
      sizeBytes: bytes.length,
      read: (size) => (position < bytes.length ? bytes.subarray(position, (position += size)) : undefined),
      readAt: (offset, size) => bytes.subarray(offset, offset + size),
    },
    crc32,
  );
  const blocks = [];
  for (let block = stream.read(); block; block = stream.read()) blocks.push(block);
  return Buffer.concat(blocks).toString();
}

const [first, second] = [gzipSync('a b\n'), gzipSync('b c\n')];
const DAMAGED = 'the gzip data is cut short or damaged';

describe('GunzipStream', () => {
  it('joins the members of a file, empty ones included', () => {
    expect(unpacked(first, gzipSync(''), second, gzipSync(''))).toBe('a b\nb c\n');
  });

  it.each([1, 2, 3, 4, 9, 512, 20_000])('ignores %i zeros or line ends after the last member', (count) => {
    for (const padding of ['\0', '\n', '\r\n'])
      expect(unpacked(first, second, padding.repeat(count))).toBe('a b\nb c\n');
  });

  it('refuses a wrong checksum or size in any member, with padding or without', () => {
    for (const fromEnd of [8, 4]) {
      const bad = Buffer.from(first);
      bad[bad.length - fromEnd] ^= 1;
      for (const rest of ['', '\0'.repeat(100), second, first])
        expect(() => unpacked(bad, rest)).toThrow(DAMAGED);
    }
  });

  it('refuses a later member that is cut short, even if zeros fill the gap', () => {
    for (let kept = 1; kept < second.length - 3; kept++) {
      for (const zeros of [0, 5, 9, 10, 100])
        expect(() => unpacked(first, second.subarray(0, kept), new Uint8Array(zeros))).toThrow(DAMAGED);
    }
  });

  it('refuses other bytes after a member, since they may be a damaged one', () => {
    expect(() => unpacked(first, second.subarray(1))).toThrow(DAMAGED);
    expect(() => unpacked(first, first.subarray(1))).toThrow(DAMAGED);
  });
});
