import { ComponentType } from './component-type.js';
import { NameError } from './name-error.js';
import { decodeInteger, encodeInteger } from './tlv-number.js';

const DIGEST_LABELS: ReadonlyMap<number, string> = new Map([
  [ComponentType.implicitDigest, 'sha256digest'],
  [ComponentType.parametersDigest, 'params-sha256'],
]);

const NUMBER_LABELS: ReadonlyMap<number, string> = new Map([
  [ComponentType.segment, 'seg'],
  [ComponentType.byteOffset, 'off'],
  [ComponentType.version, 'v'],
  [ComponentType.timestamp, 't'],
  [ComponentType.sequenceNumber, 'seq'],
]);

const PERIOD = 0x2e;
const PERCENT = 0x25;
/** A value of nothing but periods is written with this many more, since URIs reserve "." and "..". */
const EXTRA_PERIODS = '...';

/** The text in UTF-8. */
export function utf8(text: string): Uint8Array {
  // Nearly all names are ASCII, and TextEncoder takes several times as long on short text.
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return new TextEncoder().encode(text);
    bytes[i] = code;
  }
  return bytes;
}

/** A component in URI form. */
export function formatComponent(type: number, value: Uint8Array): string {
  if (type === ComponentType.generic) return escapeValue(value);
  if (DIGEST_LABELS.has(type)) return `${DIGEST_LABELS.get(type)}=${Array.from(value, hex).join('')}`;
  const number = NUMBER_LABELS.has(type) ? decodeInteger(value) : undefined;
  return number === undefined ? `${type}=${escapeValue(value)}` : `${NUMBER_LABELS.get(type)}=${number}`;
}

/** The type and value of a component in URI form. */
export function parseComponent(text: string): [type: number, value: Uint8Array] {
  const equals = text.indexOf('=');
  if (equals < 0) return [ComponentType.generic, unescapeValue(text)];
  const label = text.slice(0, equals);
  const rest = text.slice(equals + 1);
  for (const [type, known] of NUMBER_LABELS) if (label === known) return [type, parseNumber(label, rest)];
  for (const [type, known] of DIGEST_LABELS) if (label === known) return [type, parseDigest(label, rest)];
  if (/^(0|[1-9]\d*)$/.test(label)) return [Number(label), unescapeValue(rest)];
  throw new NameError(`unknown component type "${label}" in "${text}"; write a literal "=" as %3D`);
}

function parseNumber(label: string, digits: string): Uint8Array {
  if (/^\d{1,15}$/.test(digits)) return encodeInteger(Number(digits));
  if (!/^\d{1,20}$/.test(digits) || BigInt(digits) >= 2n ** 64n) {
    throw new NameError(`"${label}=" takes a whole number below 2^64, not "${digits}"`);
  }
  return encodeInteger(BigInt(digits));
}

function parseDigest(label: string, digits: string): Uint8Array {
  if (!/^[\da-f]{64}$/i.test(digits)) {
    throw new NameError(`"${label}=" takes 64 hexadecimal digits, not "${digits}"`);
  }
  return Uint8Array.from({ length: 32 }, (_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

function hex(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}

function isOnlyPeriods(value: Uint8Array): boolean {
  for (let i = 0; i < value.length; i++) if (value[i] !== PERIOD) return false;
  return true;
}

function escapeValue(value: Uint8Array): string {
  let text = isOnlyPeriods(value) ? EXTRA_PERIODS : '';
  for (const byte of value) {
    const character = String.fromCharCode(byte);
    text += /[\w.~-]/.test(character) ? character : `%${hex(byte).toUpperCase()}`;
  }
  return text;
}

function unescapeValue(text: string): Uint8Array {
  const value = text.includes('%') ? decodePercents(text) : utf8(text);
  if (!isOnlyPeriods(value)) return value;
  if (value.length < EXTRA_PERIODS.length) {
    throw new NameError(`"${text}" is not a component; to mean that text, write "${EXTRA_PERIODS}${text}"`);
  }
  return value.slice(EXTRA_PERIODS.length);
}

function decodePercents(text: string): Uint8Array {
  if (/%(?![\da-f]{2})/i.test(text)) {
    throw new NameError(`"%" needs two hexadecimal digits in "${text}"; write a literal "%" as %25`);
  }
  const bytes = utf8(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const escaped = bytes[i] === PERCENT;
    bytes[length++] = escaped ? parseInt(String.fromCharCode(bytes[++i], bytes[++i]), 16) : bytes[i];
  }
  return bytes.slice(0, length);
}
