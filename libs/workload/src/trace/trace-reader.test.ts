import { describe, expect, test } from 'vitest';
import { describeRequests, sourceOf, summaryOf, traced } from '../test-fixture/requests.js';
import { logLine, SAMPLES } from '../test-fixture/samples.js';
import { summarise } from './summary.js';

describe.each(Object.entries(SAMPLES))('the format %s', (format, content) => {
  const figures =
    format === 'txt' ? { durationMs: null, footprintBytes: null } : { durationMs: 3000, footprintBytes: 350 };

  test('is detected, or may be given', () => {
    expect(summaryOf(content)).toMatchObject({
      format,
      requests: 3,
      objects: 2,
      oneHitShare: 0.5,
      ...figures,
      notes: [],
    });
    expect(summaryOf(content, { format })).toEqual(summaryOf(content));
  });

  test('reads the same wherever blocks end', () => {
    const copies = Math.ceil(40_000 / content.length);
    const once =
      typeof content === 'string'
        ? Buffer.from(content.replaceAll('\n', '\r\n').replaceAll('b', '北'))
        : content;
    const long = Buffer.concat(Array(copies).fill(once));
    expect(summarise(sourceOf(long, 7), { reorder: 3000 })).toEqual(summaryOf(long, { reorder: '3 s' }));
    expect(summaryOf(long, { reorder: '3 s' })).toMatchObject({ requests: 3 * copies, objects: 2 });
  });
});

describe('a table as people save it', () => {
  const CLEAN = 'time,router,name,size\n1,r1,/café,1500\n2.5,r2,/b,20\n';
  const withTimes = (a: string, b: string) => CLEAN.replace('\n1,', `\n${a},`).replace('2.5', b);

  test.each(
    Object.entries({
      'with a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      'with CR and no final line end': CLEAN.trim().replaceAll('\n', '\r'),
      'in UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'in UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'in Latin-1': Buffer.from(CLEAN, 'latin1'),
      'with tabs': CLEAN.replaceAll(',', '\t'),
      'aligned with spaces': CLEAN.replaceAll(',', '   '),
      'with semicolons and decimal commas':
        'sep=;\ntime;router;name;size\n1,000;r1;/café;1.500\n2,500;r2;/b;20\n',
      'with every cell quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'with padded, capitalised headings': CLEAN.replace(
        /.*/,
        ' Time (s) , ROUTER,Content Name, Size [bytes]',
      ),
      'with units in headings': 'time_ms,router,name,sizeKB\n1000,r1,/café,1.5\n2500,r2,/b,0.02\n',
      'with units in cells': 'time,router,name,size\n1 s,r1,/café,1.5 KB\n2500ms,r2,/b,20 B\n',
      'with a title and blank rows': `Requests by time, router and name,,,\n\n${CLEAN.replaceAll('\n', '\n,,,\n\n')}`,
      'with a commented header': `# exported today\n# ${CLEAN}# end\n`,
      'with other columns, over several lines':
        ',name,size,remark,router,time\n0,/café,1500,"a ""b"",\nc",r1,1\n1,/b,20,,r2,2.5,\n',
      'with full-width digits': withTimes('１', '２．５'),
      'with ISO dates': withTimes('2024-02-29T23:59:59Z', '2024-03-01 01:00:00.5+01:00'),
      'with dotted dates': withTimes('31.12.2023 23:59:59', '01.01.2024 00:00:00.500'),
      'with times of day': withTimes('11:59:59 AM', '12:00:00.5 PM'),
      'with Unix times': withTimes('1700000000.1', '1700000001.6'),
      'with Unix milliseconds': withTimes('1700000000100', '1700000001600'),
      'with dates and times apart':
        'date,time,router,name,size\n2024-01-01,23:59:59,r1,/café,1500\n2024-01-02,0:00:00.5,r2,/b,20\n',
    }),
  )('%s', (_, content) => {
    expect(describeRequests(traced(content))).toEqual(['0 0 /caf%C3%A9 1500', '1500 1 /b 20']);
  });

  test('in GBK', () => {
    const content = Buffer.concat([Buffer.from('time,name\n1,/'), Buffer.from('b1b1bea9', 'hex')]);
    expect(describeRequests(traced(content))).toEqual(describeRequests(traced('time,name\n1,/北京')));
  });

  test('with Latin-1 only far into the file', () => {
    const summary = summaryOf(Buffer.from(`${'/plain\n'.repeat(20_000)}/café\n`, 'latin1'));
    expect(summary).toMatchObject({
      requests: 20_001,
      objects: 2,
      notes: ['Read the text as windows-1252.'],
    });
  });

  test('with columns that the user names or numbers', () => {
    const rows = '/a,r2,5\n/b,r1,7\n';
    const expected = ['0 1 /a 10000', '2 0 /b 10000'];
    const byHeading = { columns: { name: 'was', router: 'Wo', time: 'wann' }, timeUnit: 'ms' };
    const byNumber = { columns: { name: 1, router: 2, time: 3 }, timeUnit: 'ms' };
    expect(describeRequests(traced(`Was,Wo,Wann\n${rows}`, byHeading))).toEqual(expected);
    expect(describeRequests(traced(`Was,Wo,Wann\n${rows}`, byNumber))).toEqual(expected);
    expect(traced(`Was,Wo,Wann\n${rows}`, byNumber).notes.join()).toContain('1 line taken for a header');
    expect(describeRequests(traced(rows, byNumber))).toEqual(expected);
    expect(describeRequests(traced('0,r2,/a\n0.002,r1,/b\n'))).toEqual(expected);
  });
});

test.each([
  [
    'Title\ntime,name\n1,a\ntime,name\n# note\n2,b\n',
    [
      'Skipped 1 line above the header (line 1).',
      'Skipped 1 line repeating the header (line 4).',
      'Skipped 1 line of comment (line 5).',
    ],
  ],
  [
    'op,time,key,id\nget,1,a,1\nget,2,b,2\n',
    ['Read "key" as the name, "time" as the time; ignored "op", "id".'],
  ],
  ['My trace\nObject ID\n1\n2\n', ['Skipped 2 lines of heading (first at line 1).']],
  ['Objekt\n1\n', ['Read "Objekt" as an id; if it is a heading, set "header: true".']],
  ['time,name\n45352.41667,a\n45352.5,b\n', [expect.stringContaining('set "timeUnit: days"')]],
  ['#hashtag\nid\n', []],
  [
    logLine('09:00:00', '-') + logLine('09:00:01', 'GET /a') + logLine('09:00:02', 'GET /a b HTTP/1.0'),
    ['Skipped 1 line with no object requested (line 1).'],
  ],
])('of %j, two requests are read and the rest is accounted for', (content, notes) => {
  expect(summaryOf(content)).toMatchObject({ requests: 2, notes });
});

test.each([
  ['', 'trace: the trace has no requests'],
  ['time,name\n', 'trace: the trace has no requests'],
  ['time,name\n5,a\n\n4.5,b\n', 'trace:4: time runs backwards by 0.5 s'],
  ['time,router,name\n1,r1,a\n2,r1', 'trace:3: the record is cut short'],
  ['time,name\n1,a\n2,5,b\n', 'trace:3: the record has 3 cells, not 2'],
  ['time,name\n1,a\n,b\n', 'trace:3: the time is missing'],
  ['time,name\n1,a\n#VALUE!,b\n', 'trace:3: "#VALUE!" is not a time'],
  ['time,name\n1,a\n2,\n', 'trace:3: the name is missing'],
  ['time,name\n1,a\nTotal,2\n', 'trace:3: "Total" is not a time'],
  ['time,name\n1,"a\n2,b\n', 'trace:2: a quote is never closed'],
  ['time,name\n1,"a\n2,b"\n', 'trace:2: a quote is never closed'],
  ['time,name\n"1,500",a\n', 'trace:2: "1,500" is ambiguous'],
  [
    'time,name\n01/02/2024 10:00,a\n02/02/2024 10:00,a\n',
    'trace:2: "01/02/2024 10:00" could have the day or the month first',
  ],
  ['time,name\n2023-02-29,a\n', 'trace:2: there is no such date'],
  ['time,name\n1,a\n2024-01-01,a\n', 'trace:3: "2024-01-01": the times mix'],
  ['time,name\n128166372003061629,a\n', 'trace:2: the time "128166372003061629" is too large for seconds'],
  ['name,size\na,-1\n', 'trace:2: the size "-1" is not'],
  ['name,size\na,1.000\n', 'trace:2: the size "1.000" is ambiguous'],
  ['time,thing\n1,a\n', 'trace:1: found no column of object names among "time", "thing"'],
  ['time,url,path\n1,a,b\n', 'trace:1: "url" and "path" could each be the name'],
  ['time,router,name\n1,r1,a\n2,R2,a\n', 'trace:3: unknown router "R2"; did you mean "r2"?'],
  ['time,router,name\n1,core,a\n', 'trace:2: no users attach to the router "core"'],
  ['name,class\na,web\na,video\n', 'trace:3: "a" is in the class "video" here, but in "web" above'],
  ['r0 r1\nr1 r2\n', 'trace:1: "r0 r1" is in no known trace format'],
  ['{"time":1,"name":"a"}\n', 'is in no known trace format'],
  ['<?xml version="1.0"?>\n<graphml>\n</graphml>\n', 'is in no known trace format'],
  ['1\n2\n3 4\n', 'trace:3: expected one id'],
  [SAMPLES['time-id-size'] + '11 4', 'trace:4: the record is cut short'],
  [SAMPLES.clf.slice(0, -8), /^trace:3: .* is cut short/],
  [SAMPLES.squid.slice(0, -30), /^trace:3: .* is cut short/],
  [SAMPLES.twitter.slice(0, -5), /^trace:3: .* is cut short/],
  [SAMPLES.oracleGeneral.subarray(0, 60), 'trace:3: record 3 is cut short: it has 12 of 24 bytes'],
  [Buffer.from('28b52ffd00', 'hex'), 'trace: the file is compressed twice'],
  [Buffer.concat([Buffer.alloc(257), Buffer.from('ustar')]), 'trace: the file is a tar archive'],
  ['a\nb\n\0\0\0\0', 'trace:3: found binary data'],
])('%j is refused', (content, message) => {
  expect(() => traced(content)).toThrow(message);
});

test.each([
  [{ format: 'clf' }, /^trace:1: .* is not a web log line/],
  [{ format: 'oracleGeneral' }, 'trace:1: record 1 is not an oracleGeneral record'],
  [
    { columns: { name: 'nmae' } },
    'trace:1: workload.columns.name: unknown column "nmae"; did you mean "name"?',
  ],
  [{ columns: { name: 9 } }, 'there is no column 9'],
])('a table is refused with %j', (section, message) => {
  expect(() => traced(SAMPLES.csv, section)).toThrow(message);
});

test('an option that the format has no use for is refused', () => {
  expect(() => traced(SAMPLES.clf, { timeUnit: 'ms' })).toThrow(
    'workload.timeUnit: does not apply to the format clf',
  );
});

test('a line may have 64 KB and no more', () => {
  expect(summaryOf(`a\n${'x'.repeat(65_536)}\n`).requests).toBe(2);
  expect(() => summaryOf(`a\n${'x'.repeat(65_537)}\n`)).toThrow('trace:2: the line is longer than 64 KB');
  expect(() => summaryOf(`a\n${'北'.repeat(22_000)}\n`)).toThrow('trace:2: the line is longer than 64 KB');
  const endless = { file: 'trace', open: () => ({ read: () => Buffer.alloc(4096, 'x'), close() {} }) };
  expect(() => summarise(endless, {})).toThrow('trace:1: the line is longer than 64 KB');
});

test('a row of totals is skipped, but an object may be called so', () => {
  expect(summaryOf('name,size\na,1\nb,2\nTotal,3\n')).toMatchObject({
    requests: 2,
    notes: ['Skipped 1 line of totals (line 4).'],
  });
  expect(summaryOf('key,op_count\na,9\nb,1\nTotal,10\n').requests).toBe(10);
  expect(summaryOf('name,size\na,1\nb,2\nTotal,4\n').requests).toBe(3);
});

test.each([
  '7;a;3;100;1;get;0\n8;b;5;250;1;set;60\n',
  '"7","a","3","100","1","get","0"\n"8","b","5","250","1","set","60"\n',
  '7,a,3,100,1, get ,0\n,,,,,,\n8,b,5,250,1,set,60\n',
])('Twitter’s records are read as a spreadsheet saves them: %j', (content) => {
  expect(summaryOf(content)).toMatchObject({ requests: 2, durationMs: 1000, footprintBytes: 350 });
});
