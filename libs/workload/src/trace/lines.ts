import { detectEncoding, InputError, strictDecoder } from '@icnlab/input';
import { concatenate } from './bytes.js';
import type { ByteStream } from './record.js';

/** The longest line or record. */
export const MAX_LINE_BYTES = 64 * 1024;

/** A line that is not blank, and its number from 1. */
export interface SampleLine {
  readonly text: string;
  readonly line: number;
}

const SAMPLE_LINES = 100;
const SAMPLE_CHARACTERS = 2 * MAX_LINE_BYTES;
const MAX_LOOKAHEAD_LINES = 10_000;

/**
 * A small compressed file can hold gigabytes of blank lines. So each line costs its length and a little more, each
 * record pays for some thousand lines, and reading stops at a debt of a million lines or 100 MB.
 */
const LINE_COST = 100;
const RECORD_CREDIT = 1e5;
const MAX_DEBT = 1e8;

function isTooLong(text: string): boolean {
  if (text.length * 3 <= MAX_LINE_BYTES) return false;
  return text.length > MAX_LINE_BYTES || new TextEncoder().encode(text).length > MAX_LINE_BYTES;
}

function isPlainAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] >= 0x80 || bytes[i] === 0) return false;
  return true;
}

/** Splits a stream into lines of text, holding one block at a time. */
export class LineReader {
  /** The number of the line last read. */
  line = 0;
  /** The encoding, once a byte outside ASCII has shown it. */
  encoding: string | undefined;

  private decoder = strictDecoder('utf-8');
  private lines: string[] = [];
  private position = 0;
  private unfinished = '';
  private afterReturn = false;
  private started = false;
  private ended = false;
  private debt = 0;
  /** What is wrong with the line that follows `lines`. It waits, so that an earlier fault is reported first. */
  private fault: string | undefined;

  constructor(
    private readonly stream: ByteStream,
    head: Uint8Array,
    private readonly declared: string | undefined,
  ) {
    this.split(this.decode(head));
  }

  /** The next line without its end, or undefined after the last. */
  next(): string | undefined {
    while (this.position === this.lines.length) {
      if (!this.fill()) {
        if (this.fault === undefined) return undefined;
        throw new InputError(this.fault, { line: this.line + 1 });
      }
    }
    this.line++;
    const text = this.lines[this.position++];
    this.debt += LINE_COST + text.length;
    if (this.debt <= MAX_DEBT) return text;
    throw new InputError(
      'found a million lines, or 100 MB, that are blank or skipped, with few or no requests among them; remove them',
      { line: this.line },
    );
  }

  /** Says that the lines just read held a record. */
  foundRecord(): void {
    this.debt = Math.max(0, this.debt - RECORD_CREDIT);
  }

  /** The first lines that are not blank, which `next` will still return. Comments do not use up the sample. */
  sample(): SampleLine[] {
    const sample: SampleLine[] = [];
    let characters = 0;
    let comments = 0;
    this.skipBlankLines();
    for (let ahead = 0; sample.length < SAMPLE_LINES + comments && ahead < MAX_LOOKAHEAD_LINES; ahead++) {
      while (this.position + ahead === this.lines.length) {
        if (this.fill()) continue;
        if (this.fault === undefined || sample.length > 0) return sample;
        throw new InputError(this.fault, { line: this.line + ahead + 1 });
      }
      const text = this.lines[this.position + ahead];
      if (text.trim() !== '') sample.push({ text, line: this.line + ahead + 1 });
      if (text.startsWith('# ') || text === '#') comments++;
      characters += text.length;
      if (characters > SAMPLE_CHARACTERS && sample.length > 0) break;
    }
    return sample;
  }

  private skipBlankLines(): void {
    while (this.position < this.lines.length || this.fill()) {
      if (this.position === this.lines.length) continue;
      if (this.lines[this.position].trim() !== '') return;
      this.next();
    }
  }

  private fill(): boolean {
    if (this.ended || this.fault !== undefined) return false;
    const block = this.stream.read();
    this.ended = block === undefined;
    this.split(this.decode(block));
    return true;
  }

  private decode(block: Uint8Array | undefined): string {
    if (this.encoding === undefined && block && (this.declared !== undefined || !isPlainAscii(block))) {
      // A leading space keeps a later block from passing for a byte-order mark.
      const evidence = this.started ? concatenate(Uint8Array.of(0x20), block) : block;
      this.decoder = strictDecoder(detectEncoding(evidence, { declared: this.declared, partial: true }));
      this.encoding = this.decoder.encoding;
    }
    this.started = true;
    try {
      return this.decoder.decode(block, { stream: block !== undefined });
    } catch {
      this.fault = `not valid ${this.decoder.encoding} text; if the file is not damaged, set "encoding"`;
      // The block may start inside a character, which is no fault.
      const lossy = new TextDecoder(this.decoder.encoding)
        .decode(block)
        .replace(/^\ufffd{1,3}(?=.*\ufffd)/s, '');
      return lossy.slice(0, Math.max(0, lossy.indexOf('\ufffd')));
    }
  }

  private split(decoded: string): void {
    let text = this.afterReturn && decoded.startsWith('\n') ? decoded.slice(1) : decoded;
    if (decoded !== '') this.afterReturn = decoded.endsWith('\r');
    const zero = text.indexOf('\0');
    if (zero >= 0) {
      this.fault = 'found binary data, which is neither text nor oracleGeneral records';
      text = text.slice(0, zero);
    }
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = this.unfinished + lines[0];
    const long = lines.findIndex(isTooLong);
    if (long >= 0) {
      this.fault = 'the line is longer than 64 KB';
      lines.length = long + 1;
    }
    this.unfinished =
      this.ended && this.fault === undefined && lines.at(-1) !== '' ? '' : (lines.pop() ?? '');
    this.lines = this.position === this.lines.length ? lines : this.lines.slice(this.position).concat(lines);
    this.position = 0;
  }
}
