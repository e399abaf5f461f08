import { parseCountCell } from './cell-values.js';
import { LineFormatReader, type LineFormat } from './line-formats.js';
import type { LineReader } from './lines.js';
import type { TraceRecord } from './record.js';

const BLOCK_BYTES = 512;

const RUN: LineFormat = {
  id: 'arc',
  expected: 'a run of blocks: first block, number of blocks, an unused number, request number',
  pattern: /^(\d{1,15})\s+(\d+)\s+\d+\s+\d+$/,
  read([, first, blocks], record) {
    record.id = first;
    record.count = parseCountCell(blocks);
    record.sizeBytes = BLOCK_BYTES;
    return record.count > 0;
  },
};

/** Reads the `.lis` traces that were published with the ARC policy. Each block of a line's run is one request. */
export class BlockRunReader extends LineFormatReader {
  private block = 0;
  private end = 0;

  constructor(lines: LineReader) {
    super(lines, RUN);
  }

  override next(record: TraceRecord): boolean {
    if (this.block === this.end) {
      if (!super.next(record)) return false;
      this.block = Number(record.id);
      this.end = this.block + record.count;
      record.count = 1;
    }
    record.id = String(this.block++);
    return true;
  }
}
