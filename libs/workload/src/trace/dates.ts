import { InputError, quote } from '@icnlab/input';
import type { TraceOptions } from './record.js';

/** How to read a date such as `01/02/2024`. */
export type DateOrder = NonNullable<TraceOptions['dateOrder']>;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap])\.?m\.?)?`;
const COMPACT_CLOCK = String.raw`(?<hour>\d\d)(?:(?<minute>\d\d)(?:(?<second>\d\d)[.,]?(?<fraction>\d+)?)?)?`;
const ZONE = String.raw`(?: ?(?:z|utc|gmt))?(?: ?(?<sign>[+-])(?<zoneHour>\d\d)(?::?(?<zoneMinute>\d\d))?)?`;
const COMPACT_DAY = String.raw`(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)`;
const DAYS = [
  String.raw`(?<day>\d\d?)[/ -](?<month>[a-z]{3})[/ -](?<year>\d{4})`,
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})`,
  String.raw`(?<left>\d\d?)[/-](?<right>\d\d?)[/-](?<year>\d{4}|\d\d)`,
  String.raw`(?<month>[a-z]{3}) (?<day>\d\d?),? (?<year>\d{4})`,
  COMPACT_DAY,
];
const LAYOUTS = [
  ...DAYS.map((day) => `${day}(?:(?:t|:|,? +(?:@ )?)${CLOCK}${ZONE})?`),
  `${COMPACT_DAY}[t _-]?${COMPACT_CLOCK}${ZONE}`,
  CLOCK + ZONE,
].map((layout) => new RegExp(`^${layout}$`, 'i'));

/** The start of a date whose first two numbers are the day and the month, in either order. */
export const DAY_AND_MONTH = /^(\d\d?)[/-](\d\d?)[/-](\d{2,4})/;

/** Whether the text has the shape of a date or a time of day. Digits alone do not: see {@link isCompactDate}. */
export function looksLikeDate(text: string): boolean {
  return DAY_AND_MONTH.test(text) || (/[^\d.,]|\..*\./.test(text) && partsOf(text) !== undefined);
}

/** Whether a number could be a date without separators, such as `20240131` or `20240131235959`. */
export function isCompactDate(digits: string): boolean {
  const parts = /^(?:\d{8}|\d{10}|\d{12}|\d{14}(?:\d{3}|\d{6}|\.\d+)?)$/.test(digits) && partsOf(digits);
  return parts ? !Number.isNaN(toEpochMs(parts)) : false;
}

type Parts = Partial<Record<string, string>>;

function partsOf(text: string): Parts | undefined {
  for (const layout of LAYOUTS) {
    const parts = layout.exec(text)?.groups;
    if (parts !== undefined) return parts;
  }
  return undefined;
}

function toEpochMs(parts: Parts): number {
  const { year = '1970', month = '1', day = '1', hour = '0', minute = '0', second = '0', half } = parts;
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  // As in POSIX, the years 69 to 99 are of the last century, which is also how `Date` reads them.
  const fullYear = Number(year) + (year.length === 2 && Number(year) < 69 ? 2000 : 0);
  const midnight = new Date(Date.UTC(fullYear, monthIndex, Number(day)));
  const seconds = Number(parts.fraction ? `${second}.${parts.fraction}` : second.replace(',', '.'));
  if (midnight.getUTCMonth() !== monthIndex || Number(minute) > 59 || seconds >= 61) return NaN;
  if (Number(hour) > (half ? 12 : 23)) return NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zoneMinutes =
    (Number(parts.zoneHour ?? 0) * 60 + Number(parts.zoneMinute ?? 0)) * (parts.sign === '-' ? -1 : 1);
  return midnight.getTime() + (hours * 60 + Number(minute) - zoneMinutes) * 60_000 + seconds * 1000;
}

/** A date or a time of day, in ms since 1970. Without a zone it is in UTC. */
export function parseDateMs(text: string, order?: DateOrder): number {
  const parts = partsOf(text);
  const needsOrder = parts?.left !== undefined;
  if (parts === undefined || (needsOrder && order === undefined)) {
    const problem = needsOrder ? 'could have the day or the month first' : 'is not a time';
    throw new InputError(`${quote(text)} ${problem}; write seconds, or a date such as 2024-01-31T12:00:00`);
  }
  if (needsOrder)
    [parts.day, parts.month] = order === 'day-first' ? [parts.left, parts.right] : [parts.right, parts.left];
  const timeMs = toEpochMs(parts);
  if (Number.isNaN(timeMs)) {
    const reading = needsOrder ? ` if dates are ${order}` : '';
    throw new InputError(`there is no such date or time as ${quote(text)}${reading}`);
  }
  return timeMs;
}
