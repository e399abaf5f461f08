import { describe, expect, test } from 'vitest';
import { idsOf, summaryOf, traced } from '../test-fixture/requests.js';

const linesOf = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const doubtsOf = (content: string, section = {}) =>
  summaryOf(content, section).notes.filter((note) => !/^Read (column|"[\w ]+" as the)/.test(note));

const ROW_IDS = 'id,timestamp,user_id,rating,song_id\n1,0,u1,3,s7\n2,1,u2,4,s7\n3,2,u1,5,s7\n';

test.each([
  [
    'row numbers as names',
    ROW_IDS,
    /^No name repeats.*"song_id" may be meant: set "columns.name: song_id"/,
    { columns: { name: 'song_id' } },
  ],
  [
    'one object',
    `name,Track ID\n${linesOf(20, (i) => `x,${i % 5}`)}`,
    /^Every request is for the same object.*"columns.name: 2"/,
    { columns: { name: 2 } },
  ],
  [
    'rows as ids',
    linesOf(3, (i) => `u${i}|x${i % 2}|y`),
    /^No name repeats.*"columns.name"/,
    { columns: { name: 2 } },
  ],
  [
    'totals as requests',
    'name,hits\na,3\nb,2\n',
    /^Read each row as one request.*"columns.count: hits"/,
    { columns: { count: 'hits' } },
  ],
  ['no sizes', linesOf(3, (i) => `${i} ${i % 2} 0`), /size of 0; set "size"/, { size: 100 }],
  [
    'ratings as sizes',
    linesOf(40, (i) => `${i} ${i % 2} ${9 - (i % 9)}`),
    /may not be time, id and size/,
    { format: 'time-id-size' },
  ],
  ['one instant', `time,name\n${linesOf(101, (i) => `5,${i % 2}`)}`, /same time; set "rate"/, { rate: 1 }],
  [
    'times without seconds',
    `time,name\n${linesOf(20, (i) => `12:0${i >> 2},${i % 2}`)}`,
    /whole minutes.*"rate"/,
    { rate: 1 },
  ],
  [
    'rounded times',
    'time,name\n1.70673E+12,a\n1.70673E+12,b\n',
    /rounded times.*"rate"/,
    { rate: 1, timeUnit: 'ms' },
  ],
])('a trace with %s gets one note, which its key removes', (_, content, note, section) => {
  expect(doubtsOf(content)).toEqual([expect.stringMatching(note)]);
  expect(traced(content).notes).toContainEqual(expect.stringMatching(note));
  expect(doubtsOf(content, section)).toEqual([]);
});

test.each([
  [linesOf(20, (i) => `${i}:${i % 2}`), /^No name repeats.*each whole line was read as an id/],
  [linesOf(101, (i) => `${i % 100}`), /^Fewer than 1% of the requests repeat/],
  [
    'time,obj_id,size\n0,1.23457E+18,100\n1,1.23457E+18,250\n2,9.87654E+18,300\n',
    /rounded 2 ids, such as "1.23457E\+18"/,
  ],
  ['time;name\n0;1,23457E+11\n1;42\n', /rounded 1 id,/],
  ['1234567890123450000\n9876543210987650000\n', /rounded 2 ids/],
])('%j gets a note', (content, note) => {
  expect(doubtsOf(content)).toEqual([expect.stringMatching(note)]);
});

test.each([
  linesOf(19, String),
  linesOf(100, (i) => `${i % 99}`),
  linesOf(19, () => 'a'),
  'id,time\n1,0\n2,1\n3,2\n',
  'name,other\na,x\nb,y\nc,z\n',
  '1234567890123450000\n9876543210987654321\n1e10\n12e45\n',
  'cache::a\ncache::1\ncache::1\n2001:db8::1\n',
  `time,name\n${linesOf(30, (i) => `${i}:00,${i % 2}`.replace(/^\d+/, (n) => `12:${n.padStart(2, '0')}`))}`,
])('%j gets no note', (content) => {
  expect(doubtsOf(content)).toEqual([]);
});

describe('a column of counts', () => {
  const META = 'key,op,size,op_count,key_size\n101,GET,80,9,40\n102,GET,90,1,40\n';

  test('repeats its row, unless it is left out', () => {
    expect(idsOf(META)).toEqual([...Array(9).fill('101'), '102']);
    expect(doubtsOf(META)).toEqual([expect.stringContaining('"columns.count: false"')]);
    expect(idsOf(META, { columns: { count: false } })).toEqual(['101', '102']);
  });

  test('may hold 0, but only whole numbers that a run could replay', () => {
    expect(summaryOf(`${META}103,GET,1,0,1\n`).notes).toContain('Skipped 1 line with a count of 0 (line 4).');
    for (const count of ['1.5', '-1', '', '1000001'])
      expect(() => summaryOf(`${META}103,GET,1,${count},1\n`)).toThrow('trace:4: the count');
  });
});

test.each(['::', '\t', ' ', ','])('ratings separated by %j are requests for their items', (delimiter) => {
  const rows = '1::10::5::970000000\n1::20::3::970000010\n2::10::4.5::970000020\n3::10::4::970000030\n';
  expect(summaryOf(rows.replaceAll('::', delimiter))).toMatchObject({
    requests: 4,
    objects: 2,
    durationMs: 30_000,
  });
});

describe('four numbers, of which the third is 0,', () => {
  const RUNS = '1000 3 0 0\n1002 2 0 1\n';

  test('are refused, with the formats that they could be in', () => {
    expect(() => summaryOf(RUNS)).toThrow(/^trace:1: .* set "format" to arc or time-id-size/);
    expect(idsOf(RUNS, { format: 'time-id-size' })).toEqual(['3', '2']);
  });

  test('are runs of blocks of 512 bytes in the format arc', () => {
    expect(idsOf(RUNS, { format: 'arc' })).toEqual(['1000', '1001', '1002', '1002', '1003']);
    expect(summaryOf(RUNS, { format: 'arc' }).footprintBytes).toBe(4 * 512);
  });
});
