import { InputError, quote } from './input-error.js';
import { parseNumber } from './number.js';

interface Dimension {
  /** What to expect, for messages. */
  readonly expected: string;
  /** The unit's size in the result's unit, or undefined for an unknown unit. A bare number has the unit ''. */
  readonly factorOf: (unit: string) => number | undefined;
}

const TIME_UNITS_MS: readonly (readonly [RegExp, number])[] = [
  [/^(ns|nsecs?|nanoseconds?)$/i, 1e-6],
  [/^([uμ]s|[uμ]secs?|microseconds?)$/i, 1e-3],
  [/^(ms|msecs?|milliseconds?)$/i, 1],
  [/^(|s|secs?|seconds?)$/i, 1e3],
  [/^(m|mins?|minutes?)$/i, 60e3],
  [/^(h|hrs?|hours?)$/i, 3600e3],
  [/^(d|days?)$/i, 86400e3],
];

const DURATION: Dimension = {
  expected: 'a duration such as "250 ms", "5 s" or "2 min"',
  factorOf: (unit) => TIME_UNITS_MS.find(([pattern]) => pattern.test(unit))?.[1],
};

const PREFIX = '(k|m|g|t|ki|mi|gi|ti|kilo|mega|giga|tera|)';
const SIZE_UNIT = new RegExp(`^${PREFIX}(b|bytes?)$`, 'i');
const RATE_UNIT = new RegExp(`^${PREFIX}(b|bits?|bytes?)(ps|/s|/sec|/second|)$`, 'i');

function prefixFactor(prefix: string): number {
  if (prefix === '') return 1;
  return (prefix.length === 2 ? 1024 : 1000) ** ('kmgt'.indexOf(prefix[0].toLowerCase()) + 1);
}

const SIZE: Dimension = {
  expected: 'a size such as "1500 B", "10 KB" or "64 MiB"',
  factorOf(unit) {
    if (unit === '') return 1;
    const match = SIZE_UNIT.exec(unit);
    if (!match) return undefined;
    if (/^[A-Z]i?b$/.test(unit))
      throw new InputError(`${quote(unit)} means bits; for bytes write ${match[1]}B`);
    return prefixFactor(match[1]);
  },
};

const BANDWIDTH: Dimension = {
  expected: 'a bandwidth such as "100 Mbps" or "1.5 Gbit/s"',
  factorOf(unit) {
    if (unit === '') return 1;
    const match = RATE_UNIT.exec(unit);
    if (!match) return undefined;
    const [, prefix, base, perSecond] = match;
    const inBytes = base === 'B' || /^byte/i.test(base);
    if (inBytes && perSecond === '') return undefined;
    if (base === 'B' && /S/.test(perSecond)) {
      throw new InputError(`${quote(unit)} could be bits or bytes: write ${prefix}bit/s or ${prefix}B/s`);
    }
    return prefixFactor(prefix) * (inBytes ? 8 : 1);
  },
};

const MAX_LENGTH = 100;
const AMOUNT_AND_UNIT = /^([+\-−]?[\d.,][\d.,\s'’_]*(?:e[+-]?\d+)?)(.*)$/i;

function parseQuantity(text: string, { expected, factorOf }: Dimension): number {
  const match = text.length > MAX_LENGTH ? null : AMOUNT_AND_UNIT.exec(text.normalize('NFKC').trim());
  const factor = match ? factorOf(match[2].replace(/\s/g, '')) : undefined;
  if (!match || factor === undefined) throw new InputError(`expected ${expected}, not ${quote(text)}`);
  const amount = Math.abs(parseNumber(match[1]));
  if (amount > 0 && /^[-−]/.test(match[1]))
    throw new InputError(`must not be negative, but is ${quote(text)}`);
  const value = amount * factor;
  if (!Number.isFinite(value)) throw new InputError(`${quote(text)} is too large`);
  // Rounding away the product's last bit makes "1.1 s" the very same number as "1100 ms".
  return factor === 1 ? value : Number(value.toPrecision(15));
}

/** A duration such as `250us`, `1,5 s` or `2 min`, in milliseconds. A bare number is in seconds. */
export function parseDurationMs(text: string): number {
  return parseQuantity(text, DURATION);
}

/** A size such as `64 MB`, to the nearest byte. A KB is 1000 bytes and a KiB 1024. A bare number is in bytes. */
export function parseBytes(text: string): number {
  const sizeBytes = parseQuantity(text, SIZE);
  if (!Number.isInteger(sizeBytes) && !/[kmgt]/i.test(text.replace(/bytes?/i, ''))) {
    throw new InputError(`${quote(text)} is not a whole number of bytes`);
  }
  return Math.round(sizeBytes);
}

/** A bandwidth above zero such as `100 Mbps`, `1.5 Gb/s` or `2 MB/s`, in bit/s; `unlimited` is `Infinity`. */
export function parseBitsPerSecond(text: string): number {
  if (text.trim().toLowerCase() === 'unlimited') return Infinity;
  const bitsPerSecond = parseQuantity(text, BANDWIDTH);
  if (bitsPerSecond === 0) throw new InputError('a bandwidth must be above zero, or "unlimited"');
  return bitsPerSecond;
}
