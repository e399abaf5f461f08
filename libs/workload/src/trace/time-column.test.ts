import { describe, expect, test } from 'vitest';
import { requestsOf, summaryOf, traced } from '../test-fixture/requests.js';

const DAY = 86_400;
const tableOf = (times: string[], heading = 'time') =>
  `${heading};name\n${times.map((time) => `${time};a\n`).join('')}`;
const secondsOf = (content: string, section = {}) =>
  requestsOf(traced(content, { spread: false, ...section })).map(({ timeMs }) => timeMs / 1000);

test.each([
  [
    ['２０２４０１３１００５９５９', '20240131010000'],
    [0, 1],
  ],
  [
    ['31/01/2024 12:00:00', '31/01/2024 12:00:05'],
    [0, 5],
  ],
  [
    ['1/31/2024 11:59:59 PM', '2/1/2024 12:00:04 AM'],
    [0, 5],
  ],
  [
    ['01-31-2024 11:59\u202fa.m.', '01-31-2024 12:00 p.m.'],
    [0, 60],
  ],
  [
    ['01/02/2024', '02/02/2024', '13/02/2024'],
    [0, DAY, 12 * DAY],
  ],
  [
    ['01/02/2024', '02/02/2024', '02/13/2024'],
    [0, 31 * DAY, 42 * DAY],
  ],
  [
    ['01/12/2024', '02/01/2024', '02/13/2024'],
    [0, 20 * DAY, 32 * DAY],
  ],
  [
    ['01/02/2024 10:00', '01/02/2024 10:01'],
    [0, 60],
  ],
  [
    ['Jan 31, 2024 @ 23:59:59.500', 'Feb 1, 2024 @ 00:00:00.000'],
    [0, 0.5],
  ],
  [
    ['20240131005959', '20240131010000', '20240131010001'],
    [0, 1, 2],
  ],
  [
    ['202401312359', '202402010000'],
    [0, 60],
  ],
  [
    ['20240131235959750', '20240201000000000'],
    [0, 0.25],
  ],
  [
    ['20240131235959.5', '20240201000000'],
    [0, 0.5],
  ],
  [
    ['20240131T235959Z', '20240201T010000+0100'],
    [0, 1],
  ],
  [
    ['20240131 23:59:59', '20240201_000000'],
    [0, 1],
  ],
])('the times %j are at %j s', (times, seconds) => {
  expect(secondsOf(tableOf(times))).toEqual(seconds);
});

describe('the order of day and month', () => {
  const open = tableOf(['01/02/2024', '02/02/2024']);

  test('may be settled far down the file, even by a request that is left out', () => {
    const rows = `${'01/02/2024,GET,a\n'.repeat(500)}02/02/2024,GET,a\n02/13/2024,POST,a\n`;
    expect(summaryOf(`time,method,name\n${rows}`).durationMs).toBe(31 * DAY * 1000);
  });

  test('is asked for if it matters and no row settles it', () => {
    expect(() => summaryOf(open)).toThrow(/^trace:2: "01\/02\/2024" could have .* "dateOrder"/);
    expect(secondsOf(open, { dateOrder: 'day-first' })).toEqual([0, DAY]);
    expect(secondsOf(open, { dateOrder: 'month-first' })).toEqual([0, 31 * DAY]);
  });

  test('is asked for if the year has two digits, since that could come first', () => {
    const table = tableOf(['31/12/99', '01/01/00']);
    expect(() => summaryOf(table)).toThrow('"dateOrder"');
    expect(secondsOf(table, { dateOrder: 'day-first' })).toEqual([0, DAY]);
  });

  test('must not change', () => {
    expect(() => summaryOf(tableOf(['13/01/2024', '01/14/2024']))).toThrow(
      'trace:3: there is no such date or time as "01/14/2024" if dates are day-first',
    );
  });
});

describe('digits that could be a date or a number', () => {
  const days = ['20240131', '20240201'];

  test('get a note, whose key makes them dates', () => {
    expect(summaryOf(tableOf(days)).notes).toEqual([expect.stringContaining('"timeUnit: date"')]);
    expect(secondsOf(tableOf(days), { timeUnit: 'date' })).toEqual([0, DAY]);
  });

  test('are dates under that heading, and numbers in a given unit', () => {
    expect(secondsOf(tableOf(days, 'Date'))).toEqual([0, DAY]);
    expect(secondsOf(tableOf(['20240131005959', '20240131010000']), { timeUnit: 'ms' })).toEqual([0, 4.041]);
  });

  test('get no note once one is no date', () => {
    expect(summaryOf(tableOf(['20240131', '20240132'])).notes).toEqual([]);
  });
});

test.each([
  'date,time,name\n20240131,235959,a\n20240201,000001,b\n',
  '31/01/2024 23:59:59 /a\n01/02/2024 00:00:01 /b\n',
])('a date is joined to the time of day beside it in %j', (content) => {
  expect(secondsOf(content)).toEqual([0, 2]);
});

describe('request_time', () => {
  const log = (heading: string, times: string[]) =>
    `${heading},url,request_time,bytes\n${times.map((time, i) => `${time},/a,0.0${i + 1},100\n`).join('')}`;
  const iso = ['2024-01-31T12:00:00Z', '2024-01-31T12:01:00Z', '2024-01-31T12:02:00Z'];

  test.each([
    log('received', iso),
    log('timestamp', iso),
    log('date', iso),
    log('time_local', ['31/Jan/2024:12:00:00 +0000', '31/Jan/2024:12:02:00 +0000']),
    log('msec', ['1706702400.5', '1706702520.5']),
  ])('is a latency beside a clock, in %j', (content) => {
    expect(summaryOf(content)).toMatchObject({
      durationMs: 120_000,
      notes: [expect.stringContaining('ignored "request_time"')],
    });
  });

  test('is the time if the user says so, or no other column is a clock', () => {
    expect(summaryOf(log('received', iso), { columns: { time: 'request_time' } }).durationMs).toBe(20);
    expect(summaryOf(log('modified', [iso[0], '2020-01-01T00:00:00Z'])).durationMs).toBe(10);
    expect(summaryOf(log('exported', [iso[0], iso[0]])).durationMs).toBe(10);
    expect(
      summaryOf('request_time,name,seen\n1706702400,a,2024-01-31 12:00\n1706702401,a,2024-01-31 13:00\n')
        .durationMs,
    ).toBe(1000);
  });

  test('is not the only heading beside which an unused clock is pointed out', () => {
    const content = log('received', iso).replace('request_time', 'time');
    expect(summaryOf(content).notes.join()).toContain('set "columns.time: received"');
  });
});
