import { InputError } from '@icnlab/input';
import { concatenate, startsWith } from './bytes.js';
import type { ByteStream, RecordReader, TraceRecord } from './record.js';

// A record, little-endian: uint32 seconds, uint64 id, uint32 size, int64 index of the id's next request.
const RECORD_BYTES = 24;
const ID_OFFSET = 4;
const SIZE_OFFSET = 12;
const NEXT_OFFSET = 16;

const UTF32_MARKS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether the last field is an index below 2⁴⁸ or a way of saying "never". No eight bytes of text are. */
function hasPlausibleNext(view: DataView, offset: number): boolean {
  const high = view.getInt32(offset + NEXT_OFFSET + 4, true);
  return (high >= -1 && high < 2 ** 16) || high === 2 ** 31 - 1;
}

/** Whether a file that starts with these bytes holds libCacheSim's binary oracleGeneral records. */
export function looksLikeOracleGeneral(head: Uint8Array): boolean {
  const records = Math.min(Math.floor(head.length / RECORD_BYTES), 16);
  if (records === 0 || UTF32_MARKS.some((mark) => startsWith(head, mark))) return false;
  const view = viewOf(head);
  for (let record = 0; record < records; record++)
    if (!hasPlausibleNext(view, record * RECORD_BYTES)) return false;
  return head.subarray(0, records * RECORD_BYTES).some((byte) => byte !== 0);
}

/** Reads oracleGeneral records. */
export class OracleGeneralReader implements RecordReader {
  readonly format = 'oracleGeneral';
  line = 0;
  private view: DataView;
  private offset = 0;

  constructor(
    private readonly stream: ByteStream,
    private block: Uint8Array,
  ) {
    this.view = viewOf(block);
  }

  next(record: TraceRecord): boolean {
    if (!this.buffer()) return false;
    const { view, offset } = this;
    this.line++;
    if (!hasPlausibleNext(view, offset))
      throw new InputError(`record ${this.line} is not an oracleGeneral record`);
    const idHigh = view.getUint32(offset + ID_OFFSET + 4, true);
    record.id = String(
      idHigh === 0 ? view.getUint32(offset + ID_OFFSET, true) : view.getBigUint64(offset + ID_OFFSET, true),
    );
    record.timeMs = view.getUint32(offset, true) * 1000;
    record.sizeBytes = view.getUint32(offset + SIZE_OFFSET, true);
    this.offset += RECORD_BYTES;
    return true;
  }

  notes(): string[] {
    return [];
  }

  /** Has a whole record at `offset`; false at the end of the file. */
  private buffer(): boolean {
    while (this.block.length - this.offset < RECORD_BYTES) {
      const rest = this.block.subarray(this.offset);
      const more = this.stream.read();
      if (more === undefined) {
        if (rest.length === 0) return false;
        const line = this.line + 1;
        throw new InputError(`record ${line} is cut short: it has ${rest.length} of ${RECORD_BYTES} bytes`, {
          line,
        });
      }
      this.block = concatenate(rest, more);
      this.view = viewOf(this.block);
      this.offset = 0;
    }
    return true;
  }
}
