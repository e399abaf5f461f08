import { InputError, quote } from './input-error.js';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DECIMAL_COMMA = /^[+-]?\d+,\d+(?:e[+-]?\d+)?$/i;
const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([,.\s'’_])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

function toPlain(text: string): string {
  if (PLAIN.test(text)) return text;
  if (AMBIGUOUS_COMMA.test(text)) {
    throw new InputError(
      `${quote(text)} is ambiguous: write ${text.replace(',', '')} or ${text.replace(',', '.')}`,
    );
  }
  if (DECIMAL_COMMA.test(text)) return text.replace(',', '.');
  const separator = GROUPED.exec(text)?.[1];
  if (separator === undefined) throw new InputError(`${quote(text)} is not a number`);
  return text.replaceAll(separator, '').replace(',', '.');
}

/**
 * A finite number as people type it: `1.5`, `1,5`, `1e6`, `1 000` or `1,000,000`. A lone point is always the
 * decimal mark. `1,000` could be one or a thousand, and is refused.
 */
export function parseNumber(text: string): number {
  const value = Number(toPlain(text.normalize('NFKC').trim().replace('−', '-')));
  if (!Number.isFinite(value)) throw new InputError(`${quote(text)} is too large`);
  return value;
}
