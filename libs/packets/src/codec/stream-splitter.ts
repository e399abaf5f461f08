import { DecodeError } from './decode-error.js';
import { MAX_PACKET_BYTES } from './frame.js';
import { readUnsigned, varNumberWidth } from './tlv-reader.js';
import { encode } from './tlv-writer.js';

/** The size of the element that starts at an offset; undefined until its type and length have arrived. */
function elementBytes(bytes: Uint8Array, start: number): number | undefined {
  const lengthAt = start + varNumberWidth(bytes[start]);
  if (lengthAt >= bytes.length) return undefined;
  const valueAt = lengthAt + varNumberWidth(bytes[lengthAt]);
  if (valueAt > bytes.length) return undefined;
  return valueAt - start + readUnsigned(bytes, valueAt === lengthAt + 1 ? lengthAt : lengthAt + 1, valueAt);
}

/** Cuts a byte stream, such as TCP's, into frames. */
export class StreamSplitter {
  private rest: Uint8Array = new Uint8Array();

  /**
   * Reports each frame that the chunk completes. Frames share memory with the chunk.
   * @throws DecodeError as soon as a frame claims over {@link MAX_PACKET_BYTES}. The stream is then lost.
   */
  push(chunk: Uint8Array, onFrame: (frame: Uint8Array) => void): void {
    const bytes = this.rest.length > 0 ? encode([this.rest, chunk]) : chunk;
    let start = 0;
    while (start < bytes.length) {
      const size = elementBytes(bytes, start);
      if (size !== undefined && size > MAX_PACKET_BYTES) {
        throw new DecodeError(`a packet of ${size} bytes is over the limit of ${MAX_PACKET_BYTES}`);
      }
      if (size === undefined || start + size > bytes.length) break;
      onFrame(new Uint8Array(bytes.buffer, bytes.byteOffset + start, size));
      start += size;
    }
    this.rest = encode([bytes.subarray(start)]);
  }
}
