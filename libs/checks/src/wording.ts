function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

/** A share as a percentage, to three digits at most. */
export function percent(share: number): string {
  return `${rounded(100 * share)}%`;
}

/** A span of time, to three digits at most. */
export function timeSpan(ms: number): string {
  return ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`;
}

/** A size in decimal units, to three digits at most. */
export function byteSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${rounded(bytes / 1000 ** power)} ${['B', 'KB', 'MB', 'GB'][power]}`;
}
