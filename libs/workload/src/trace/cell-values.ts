import { InputError, parseBytes, parseNumber, quote } from '@icnlab/input';

const MAX_COUNT = 1e6;

const WHOLE = /^\d+$/;
const NUMERIC = /^[+\-−]?[.,]?\d[\d.,\s'’_]*(?:e[+-]?\d+)?$/i;
const ONE_SEPARATOR = /^[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(?:|-|n\/?a|nan|null|none|#n\/a)$/i;

/** Whether a cell holds a number, however it is spelled. */
export function looksNumeric(cell: string): boolean {
  return NUMERIC.test(cell);
}

/** Whether a cell is a spreadsheet's way of saying that there is no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** A number. In `1,500` the comma is the decimal mark if the table has shown that it uses one. */
export function parseDecimal(cell: string, decimalComma: boolean): number {
  return parseNumber(decimalComma && ONE_SEPARATOR.test(cell) ? cell.replace(',', '.') : cell);
}

/** How many requests a row stands for. */
export function parseCountCell(cell: string): number {
  const count = /^\d+(?:\.0)?$/.test(cell) ? Number(cell) : NaN;
  if (count <= MAX_COUNT) return count;
  throw new InputError(`the count ${quote(cell)} is not a whole number from 0 to 1,000,000`);
}

/** The size in a cell, in bytes, or NaN if it has none. Bare numbers are multiples of `unitBytes`. */
export function parseSizeCell(cell: string, unitBytes: number, decimalComma: boolean): number {
  let sizeBytes: number;
  if (WHOLE.test(cell)) sizeBytes = Number(cell) * unitBytes;
  else if (isMissing(cell)) return NaN;
  else if (!looksNumeric(cell)) sizeBytes = parseBytes(cell);
  else if (unitBytes > 1) sizeBytes = Math.round(parseDecimal(cell, decimalComma) * unitBytes);
  else if (!ONE_SEPARATOR.test(cell)) sizeBytes = parseNumber(cell);
  // Bytes are whole, so the mark groups thousands, unless it is the decimal mark and only zeros follow.
  else if (!cell.endsWith(decimalComma ? ',000' : '.000')) sizeBytes = Number(cell.replace(/[.,]/, ''));
  else throw new InputError(`the size ${quote(cell)} is ambiguous: write it without "${cell.at(-4)}"`);
  if (!Number.isSafeInteger(sizeBytes) || sizeBytes < 0) {
    throw new InputError(`the size ${quote(cell)} is not a whole number of bytes from 0`);
  }
  return sizeBytes;
}
