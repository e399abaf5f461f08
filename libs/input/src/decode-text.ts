import { detectEncoding } from './encoding.js';
import { InputError, quote } from './input-error.js';

/** A decoder that throws on invalid bytes. An unknown encoding is an {@link InputError}. */
export function strictDecoder(encoding: string, file?: string): TextDecoder {
  try {
    return new TextDecoder(encoding.replace(/^latin-1$/i, 'latin1'), { fatal: true });
  } catch {
    throw new InputError(`cannot read the encoding ${quote(encoding)}; use utf-8, utf-16, gbk or latin1`, {
      file,
    });
  }
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n?|\n/).length;
}

/**
 * Text as people save it: UTF-8, UTF-16, GBK or Latin-1, with or without a byte-order mark, which overrides
 * `options.encoding`. Every line end becomes `\n`.
 */
export function decodeText(
  bytes: Uint8Array,
  options: { file?: string; encoding?: string } = {},
): { text: string; encoding: string } {
  const { file } = options;
  const decoder = strictDecoder(detectEncoding(bytes, { declared: options.encoding }), file);
  const { encoding } = decoder;
  let text: string;
  try {
    // Streamed because Node's one-shot path reads windows-1252 as ISO 8859-1, which lacks € and curly quotes.
    text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    throw new InputError(`not valid ${encoding} text`, {
      file,
      line: lineAt(lossy, lossy.indexOf('\ufffd')),
    });
  }
  const zero = text.indexOf('\0');
  if (zero >= 0)
    throw new InputError('expected text, but found binary data', { file, line: lineAt(text, zero) });
  return { text: text.replace(/\r\n?/g, '\n'), encoding };
}
