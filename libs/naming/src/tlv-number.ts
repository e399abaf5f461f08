/** The encoded size of a TLV type or length. */
export function varNumberSizeBytes(value: number): number {
  if (value < 0xfd) return 1;
  return value <= 0xffff ? 3 : 5;
}

/** Writes a TLV type or length, and returns the offset after it. */
export function writeVarNumber(target: Uint8Array, offset: number, value: number): number {
  const size = varNumberSizeBytes(value);
  if (size === 1) target[offset] = value;
  else target[offset] = size === 3 ? 0xfd : 0xfe;
  for (let i = 1; i < size; i++) target[offset + i] = value >>> (8 * (size - 1 - i));
  return offset + size;
}

/** Reads what {@link writeVarNumber} wrote. */
export function readVarNumber(source: Uint8Array, offset: number): number {
  const first = source[offset];
  return first < 0xfd ? first : readBigEndian(source, offset + 1, first === 0xfd ? 2 : 4);
}

/** An unsigned integer of `size` bytes; exact up to 2⁵³. */
export function readBigEndian(source: Uint8Array, offset: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + source[offset + i];
  return value;
}

/** The size of the shortest NonNegativeInteger that holds the value. */
export function integerSizeBytes(value: number | bigint): number {
  if (value <= 0xff) return 1;
  if (value <= 0xffff) return 2;
  return value <= 0xffffffff ? 4 : 8;
}

/** The shortest NonNegativeInteger that holds the value. */
export function encodeInteger(value: number | bigint): Uint8Array {
  const bytes = new Uint8Array(integerSizeBytes(value));
  if (bytes.length === 8) new DataView(bytes.buffer).setBigUint64(0, BigInt(value));
  else for (let i = 0; i < bytes.length; i++) bytes[i] = Number(value) >>> (8 * (bytes.length - 1 - i));
  return bytes;
}

/** The value of a NonNegativeInteger in its shortest form; undefined for any other bytes. */
export function decodeInteger(bytes: Uint8Array): bigint | undefined {
  if (bytes.length > 8) return undefined;
  const value = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return integerSizeBytes(value) === bytes.length ? value : undefined;
}
