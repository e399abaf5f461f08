import { fitsFormat, FORMAT_BYTES, type NumberFormat } from '../protocol.js';
import { DecodeError } from './decode-error.js';
import { readUnsigned } from './tlv-reader.js';

/** Writes a number at its format's fixed width. One that would not survive is an error, never rounded. */
export function writeNumber(
  target: Uint8Array,
  at: number,
  format: NumberFormat,
  value: number,
  what: string,
): void {
  if (!fitsFormat(value, format)) throw new RangeError(`${what} is ${value}, which does not fit ${format}`);
  if (format === 'f64') return new DataView(target.buffer, target.byteOffset).setFloat64(at, value);
  for (let end = at + FORMAT_BYTES[format]; end > at; value >>= 8) target[--end] = value;
}

export function encodeNumber(format: NumberFormat, value: number, what: string): Uint8Array {
  const bytes = new Uint8Array(FORMAT_BYTES[format]);
  writeNumber(bytes, 0, format, value, what);
  return bytes;
}

export function readNumber(source: Uint8Array, at: number, format: NumberFormat): number {
  const end = at + FORMAT_BYTES[format];
  if (end > source.length) throw new DecodeError(`a number of format ${format} is cut short`);
  if (format === 'f64') return new DataView(source.buffer, source.byteOffset).getFloat64(at);
  const value = readUnsigned(source, at, end);
  return format === 'i32' ? value | 0 : value;
}
