import { InputError, quote, unknownChoice } from '@icnlab/input';
import type { TraceOptions } from './record.js';

/** What a column can hold. A date is joined to the time of day beside it. */
export type Field =
  'name' | 'time' | 'date' | 'router' | 'client' | 'size' | 'class' | 'count' | 'method' | 'host' | 'query';

/** The index of each field that a table has. */
export type Columns = Partial<Record<Field, number>>;

/** The headings of each field, without case or punctuation. An earlier group wins over a later one. */
const HEADINGS: Record<Field, readonly string[]> = {
  name: [
    'name contentname objectname interestname',
    'url uri path requesturl requesturi requestpath httprequesturi hashedpathquery hashedhostpathquery',
    'object objectid obj objid oid content contentid key cachekey anonymizedkey item itemid',
    'file fileid filename videoid photoid page resource lbn lba block blockid',
    'id',
    'csuristem uristem',
  ],
  time: [
    'time timestamp ts datetime arrivaltime',
    'requesttime',
    'optime clocktime relativeunix unixtime epoch t',
  ],
  date: ['date'],
  router: ['router routerid accessrouter consumer', 'node nodeid receiver'],
  client: ['client clientid clientip remoteaddr httprequestremoteaddr', 'user userid', 'ip'],
  size: ['size objectsize objsize contentsize filesize', 'bytes valuesize responsesize contentlength'],
  class: ['class serviceclass trafficclass', 'service servicetype'],
  count: ['opcount repeatcount'],
  method: ['method httpmethod requestmethod csmethod httprequestrequestmethod'],
  // "host" alone is as often the client.
  host: ['vhost virtualhost httphost hostheader xhostheader requesthost cshost'],
  query: ['querystring uriquery csuriquery'],
};

const FIELDS = Object.keys(HEADINGS) as Field[];

/** The fields that only add to the others. Their headings neither mark a line as a header nor need to be unique. */
const DETAILS: readonly Field[] = ['count', 'method', 'host', 'query'];

const UNITS: Partial<Record<Field, Readonly<Record<string, number>>>> = {
  time: {
    s: 1e3,
    sec: 1e3,
    secs: 1e3,
    seconds: 1e3,
    utc: 1e3,
    min: 6e4,
    minutes: 6e4,
    h: 36e5,
    hours: 36e5,
    ms: 1,
    msec: 1,
    millis: 1,
    milliseconds: 1,
    us: 1e-3,
    μs: 1e-3,
    usec: 1e-3,
    microseconds: 1e-3,
    ns: 1e-6,
    nanoseconds: 1e-6,
  },
  size: { b: 1, byte: 1, bytes: 1, kb: 1e3, kib: 2 ** 10, mb: 1e6, mib: 2 ** 20 },
};

function plain(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The unit that ends a heading such as `time (ms)` or `size_kb`, in ms or bytes, and what stands before it. */
export function splitUnit(field: Field, heading: string): { stem: string; factor?: number } {
  const word = plain(heading);
  const stems = HEADINGS[field].join(' ').split(' ');
  if (stems.includes(word)) return { stem: word };
  const lastWord = plain(
    heading
      .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, '$1 $2')
      .match(/\p{L}+/gu)
      ?.at(-1) ?? '',
  );
  for (const [unit, factor] of Object.entries(UNITS[field] ?? {})) {
    const stem = word.slice(0, -unit.length).replace(/in$/, '');
    if (word.endsWith(unit) && (unit === lastWord || stems.includes(stem))) return { stem, factor };
  }
  return { stem: word };
}

/** The columns whose heading is the best there is for a field. */
function candidates(field: Field, headings: readonly string[]): number[] {
  const stems = headings.map((heading) => splitUnit(field, heading).stem);
  for (const group of HEADINGS[field]) {
    const found = stems.flatMap((stem, index) => (group.split(' ').includes(stem) ? [index] : []));
    if (found.length > 0) return found;
  }
  return [];
}

/** How many of a row's cells are headings that are known, or that the user has named. */
export function countHeadings(cells: readonly string[], chosen: TraceOptions['columns'] = {}): number {
  const named = Object.values(chosen).flatMap((choice) =>
    typeof choice === 'string' ? [plain(choice)] : [],
  );
  const known = FIELDS.flatMap((field) => (DETAILS.includes(field) ? [] : candidates(field, cells)));
  return cells.filter((cell, index) => known.includes(index) || named.includes(plain(cell))).length;
}

/** The columns that hold no field. */
export function unusedColumns({ width, columns }: { width: number; columns: Columns }): number[] {
  const used = Object.values(columns);
  return [...Array(width).keys()].filter((index) => !used.includes(index));
}

function indexOfChoice(
  field: string,
  choice: string | number,
  headings: readonly string[],
  width: number,
): number {
  const key = `workload.columns.${field}`;
  if (typeof choice === 'number') {
    if (choice > width) throw new InputError(`there is no column ${choice}: the table has ${width}`, { key });
    return choice - 1;
  }
  const exact = headings.indexOf(choice);
  const index = exact >= 0 ? exact : headings.map(plain).indexOf(plain(choice));
  if (index >= 0) return index;
  if (/^[1-9]\d*$/.test(choice)) return indexOfChoice(field, Number(choice), headings, width);
  if (headings.length === 0)
    throw new InputError('the table has no header: give the column’s number', { key });
  throw new InputError(unknownChoice('column', choice, headings), { key });
}

/** The user's choice of columns, and for each other field the one that a heading, or else `assumed`, gives. */
export function findColumns(
  table: { headings: readonly string[]; width: number; assumed?: Columns },
  chosen: TraceOptions['columns'] = {},
): Columns {
  const { headings, width, assumed = {} } = table;
  const choices: Partial<Record<Field, string | number | false>> = chosen;
  const columns: Columns = {};
  for (const field of FIELDS) {
    const choice = choices[field];
    if (choice) columns[field] = indexOfChoice(field, choice, headings, width);
  }
  const taken = Object.values(columns);
  for (const field of FIELDS) {
    if (choices[field] !== undefined || (field === 'date' && chosen.time === false)) continue;
    if (field === 'router' && chosen.client) continue;
    const usual = assumed[field];
    const found = (usual === undefined ? candidates(field, headings) : [usual]).filter(
      (i) => !taken.includes(i),
    );
    if (found.length > 1 && !DETAILS.includes(field)) {
      const [first, second] = found.map((index) => quote(headings[index]));
      throw new InputError(
        `${first} and ${second} could each be the ${field}; choose one with "columns.${field}"`,
      );
    }
    if (found.length > 0) columns[field] = found[0];
  }
  if (columns.name === undefined) {
    const among = headings.length > 0 ? ` among ${headings.slice(0, 12).map(quote).join(', ')}` : '';
    throw new InputError(`found no column of object names${among}; choose one with "columns.name"`);
  }
  if (columns.time === undefined && columns.date !== undefined)
    return { ...columns, time: columns.date, date: undefined };
  return columns;
}
