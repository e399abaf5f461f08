import { InputError, quote } from '@icnlab/input';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap]m))?`;
const ZONE = String.raw`(?: ?(?:z|utc|gmt))?(?: ?(?<sign>[+-])(?<zoneHour>\d\d)(?::?(?<zoneMinute>\d\d))?)?`;
const DAYS = [
  String.raw`(?<day>\d\d?)[/ -](?<month>[a-z]{3})[/ -](?<year>\d{4})`,
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})`,
];
const LAYOUTS = [...DAYS.map((day) => `${day}(?:(?:t|:|,? +)${CLOCK}${ZONE})?`), CLOCK + ZONE].map(
  (layout) => new RegExp(`^${layout}$`, 'i'),
);
const DAY_OR_MONTH_FIRST = /^\d\d?[/-]\d\d?[/-]\d\d/;

/** Whether the text has the shape of a date or a time of day. */
export function looksLikeDate(text: string): boolean {
  return DAY_OR_MONTH_FIRST.test(text) || LAYOUTS.some((layout) => layout.test(text));
}

function toEpochMs(parts: Partial<Record<string, string>>): number {
  const { year = '1970', month = '1', day = '1', hour = '0', minute = '0', second = '0', half } = parts;
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  const midnight = new Date(Date.UTC(Number(year), monthIndex, Number(day)));
  const seconds = Number(second.replace(',', '.'));
  if (midnight.getUTCMonth() !== monthIndex || Number(minute) > 59 || seconds >= 61) return NaN;
  if (Number(hour) > (half ? 12 : 23)) return NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zoneMinutes =
    (Number(parts.zoneHour ?? 0) * 60 + Number(parts.zoneMinute ?? 0)) * (parts.sign === '-' ? -1 : 1);
  return midnight.getTime() + (hours * 60 + Number(minute) - zoneMinutes) * 60_000 + seconds * 1000;
}

/** An ISO, web-log or dotted date, or a time of day, in ms since 1970. Without a zone it is in UTC. */
export function parseDateMs(text: string): number {
  for (const layout of LAYOUTS) {
    const parts = layout.exec(text)?.groups;
    if (parts === undefined) continue;
    const timeMs = toEpochMs(parts);
    if (Number.isNaN(timeMs)) throw new InputError(`there is no such date or time as ${quote(text)}`);
    return timeMs;
  }
  const advice = DAY_OR_MONTH_FIRST.test(text) ? 'could have the day or the month first' : 'is not a time';
  throw new InputError(`${quote(text)} ${advice}; write seconds, or a date such as 2024-01-31T12:00:00`);
}
