/** Bytes that are not a well-formed packet. It is the only error that a decoder throws. */
export class DecodeError extends Error {
  override readonly name = 'DecodeError';
}
