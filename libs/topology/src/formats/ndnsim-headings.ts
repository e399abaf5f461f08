import { parseNumber } from '@icnlab/input';
import type { TopologyBuilder } from '../topology-builder.js';
import { meaningOf } from './attribute-names.js';
import { isOnGlobe } from './geography.js';
import type { Source } from './source.js';

const LINK_COLUMNS = {
  bandwidth: { column: 2, property: 'bandwidthBps', inNs3: 'bps', inWords: 'bit/s' },
  delay: { column: 4, property: 'delayMs', inNs3: 's', inWords: 'seconds' },
};

/** The comments between a section's keyword and its first record, each split into words. */
type Headings = readonly (readonly string[])[];

/** The unit of a column's bare numbers, and what to say when it is used. */
export interface Unit {
  readonly symbol: string;
  readonly note?: string;
}

/** The comments that may name the columns of each section. ndnSIM skips them, but they show what the author meant. */
export function headingsOf(source: Source): Record<'router' | 'link', Headings> {
  const headings = { router: [] as string[][], link: [] as string[][] };
  let current: string[][] | undefined;
  for (const { text } of source.lines()) {
    const line = text.trim().replace(/\s+/g, ' ');
    if (line.startsWith('#')) current?.push(line.replace(/^#+ ?| (?=[([])/g, '').split(' '));
    else if (current === headings.link) break;
    else if (/^router(?: #|$)/i.test(line)) current = headings.router;
    else current = /^link(?: #|$)/i.test(line) ? headings.link : undefined;
  }
  return headings;
}

/** The unit that the user gives a column, or else its heading, or else ns-3. */
export function unitOf(name: 'bandwidth' | 'delay', headings: Headings, source: Source): Unit {
  const { column, property, inNs3, inWords } = LINK_COLUMNS[name];
  const unitIn = (heading = ''): string | undefined => {
    const meaning = meaningOf(heading);
    return meaning?.property === property ? meaning.unit : undefined;
  };
  const chosen = unitIn(source.attributes.choiceFor(name));
  if (chosen) return { symbol: chosen };
  const symbol = headings.map((words) => unitIn(words[column])).find(Boolean) ?? inNs3;
  const reason =
    symbol === inNs3
      ? `${inWords}, as ns-3 does`
      : `${symbol}, as their heading says; for ${inWords}, as in ns-3, set topology.attributes.${name} to ${name}_${inNs3}`;
  return { symbol, note: `read ${name}s without a unit as ${reason}` };
}

/** The columns of latitude and longitude, if a heading or the user says that there are such. */
export function degreeColumns(headings: Headings, { options }: Source): readonly number[] | undefined {
  const named = headings
    .map((words) =>
      [/^lat(?:itude)?\b/i, /^(?:lon|long|lng|longitude)\b/i].map((name) =>
        words.findIndex((word) => name.test(word)),
      ),
    )
    .find((columns) => columns.every((column) => column >= 1 && column <= 3));
  return named ?? (options.delayFromCoordinates ? [2, 3] : undefined);
}

/**
 * Gives routers their latitudes and longitudes. Headings are copied from file to file, also above the round numbers
 * of a drawing, so the rows must bear them out with fractions of a degree or with the names of places.
 */
export function placeOnGlobe(
  rows: readonly (readonly string[])[],
  columns: readonly number[],
  { options }: Source,
  builder: TopologyBuilder,
): void {
  const places = rows.map((cells) => {
    const [latitude, longitude] = columns.map((column) =>
      /^[-+.\d]/.test(cells[column] ?? '') ? parseNumber(cells[column]) : 0,
    );
    // To ndnSIM, 0 0 means that a router has no position.
    return latitude === 0 && longitude === 0 ? {} : { latitude, longitude };
  });
  const hasFractions = rows.some((cells) => columns.some((column) => /[.,]/.test(cells[column] ?? '')));
  const hasPlaceNames = rows.every(([, city]) => /^(?!NA$)\p{L}/u.test(city ?? ''));
  if (options.delayFromCoordinates || (places.every(isOnGlobe) && (hasFractions || hasPlaceNames))) {
    places.forEach((place, router) => builder.describe(router, place));
  }
}
