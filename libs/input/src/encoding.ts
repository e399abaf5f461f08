const SAMPLE_BYTES = 4096;

function byMark(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  return undefined;
}

/** Mostly-ASCII text in UTF-16 has a zero in every other byte. */
function byZeros(bytes: Uint8Array): string | undefined {
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (odd > length / 8 && even < odd / 8) return 'utf-16le';
  if (even > length / 8 && odd < even / 8) return 'utf-16be';
  return undefined;
}

function isValid(bytes: Uint8Array, encoding: string, partial: boolean): boolean {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    decoder.decode(bytes, { stream: partial });
    return true;
  } catch {
    return false;
  }
}

function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

/** Latin-1 is often valid GBK too. But its high bytes stand alone or inside words, and Chinese comes in runs. */
function looksChinese(bytes: Uint8Array): boolean {
  let balance = 0;
  for (let start = 0; start < bytes.length; start++) {
    if (bytes[start] < 0x80) continue;
    let end = start;
    while (bytes[end] >= 0x80) end++;
    const run = end - start;
    const inWord = isLetter(bytes[start - 1]) && isLetter(bytes[end]);
    balance += run === 1 || (run < 4 && inWord) ? -1 : run / 2;
    start = end;
  }
  return balance > 0;
}

/** How many characters beyond ASCII read well as UTF-8, for each that does not. */
function utf8Odds(bytes: Uint8Array): number {
  const text = new TextDecoder().decode(bytes);
  let [good, bad] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0xfffd) bad++;
    else if (code >= 0x80) good++;
  }
  return good / bad;
}

/** The encoding that a byte-order mark declares, or else the likeliest. `partial` says that more bytes follow. */
export function detectEncoding(
  bytes: Uint8Array,
  options: { declared?: string; partial?: boolean } = {},
): string {
  const { declared, partial = false } = options;
  const known = byMark(bytes) ?? declared ?? byZeros(bytes);
  if (known !== undefined) return known;
  if (isValid(bytes, 'utf-8', partial)) return 'utf-8';
  // UTF-8 with a stray byte is damaged UTF-8, to be reported, and no reason to misread all the rest.
  const odds = utf8Odds(bytes);
  if (odds < 4 && looksChinese(bytes) && isValid(bytes, 'gb18030', partial)) return 'gbk';
  return odds > 1 ? 'utf-8' : 'windows-1252';
}
