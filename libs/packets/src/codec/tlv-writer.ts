import { varNumberSizeBytes, writeVarNumber } from '@icnlab/naming';

/** Encoded bytes, an element yet to be encoded, or nothing. */
export type Part = Uint8Array | Element | undefined;

/** A TLV element with its size worked out, so that a whole packet is written into one buffer. */
export interface Element {
  readonly type: number;
  readonly parts: readonly Part[];
  readonly valueBytes: number;
}

function sizeOf(parts: readonly Part[]): number {
  let size = 0;
  for (const part of parts) {
    if (part instanceof Uint8Array) size += part.length;
    else if (part)
      size += varNumberSizeBytes(part.type) + varNumberSizeBytes(part.valueBytes) + part.valueBytes;
  }
  return size;
}

function writeUnsigned(target: Uint8Array, start: number, end: number, value: number): void {
  for (let at = end - 1; at >= start; at--, value = Math.floor(value / 256)) target[at] = value % 256;
}

function write(target: Uint8Array, at: number, parts: readonly Part[]): number {
  for (const part of parts) {
    if (part instanceof Uint8Array) {
      target.set(part, at);
      at += part.length;
    } else if (part) {
      at = write(
        target,
        writeVarNumber(target, writeVarNumber(target, at, part.type), part.valueBytes),
        part.parts,
      );
    }
  }
  return at;
}

export function element(type: number, parts: readonly Part[] = []): Element {
  return { type, parts, valueBytes: sizeOf(parts) };
}

/** An element that holds an unsigned integer, by default as the shortest NonNegativeInteger. */
export function integer(type: number, value: number | undefined, sizeBytes?: number): Part {
  if (value === undefined) return undefined;
  sizeBytes ??= value < 2 ** 8 ? 1 : value < 2 ** 16 ? 2 : value < 2 ** 32 ? 4 : 8;
  if (!Number.isSafeInteger(value) || value < 0 || value >= 256 ** sizeBytes) {
    throw new RangeError(`an element of type ${type} cannot hold ${value}`);
  }
  const bytes = new Uint8Array(sizeBytes);
  writeUnsigned(bytes, 0, sizeBytes, value);
  return element(type, [bytes]);
}

/** The parts, end to end, in a buffer of their own. */
export function encode(parts: readonly Part[]): Uint8Array {
  const bytes = new Uint8Array(sizeOf(parts));
  write(bytes, 0, parts);
  return bytes;
}
