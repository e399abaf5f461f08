import { describe, expect, test } from 'vitest';
import { idsOf, summaryOf } from '../test-fixture/requests.js';
import { logLine, SAMPLES } from '../test-fixture/samples.js';

const webLog = (...requests: string[]) => requests.map((request) => logLine('09:00:00', request)).join('');
const squidLog = (...requests: string[]) =>
  requests
    .map(
      (request, i) =>
        `170000000${i}.250    120 192.0.2.7 TCP_MISS/200 900 ${request} - HIER_DIRECT/192.0.2.80 -\n`,
    )
    .join('');

describe('methods', () => {
  const requests = ['CONNECT example.org:443', 'GET /a', 'POST /b', 'HEAD /c', 'PURGE /a'];
  const rows = requests.map((request, i) => `12:00:0${i} ${request}\n`).join('');

  describe.each([
    ['a Squid log', squidLog(...requests)],
    ['a web log', webLog(...requests)],
    ['a W3C log', `#Fields: time cs-method cs-uri\n${rows}`],
    ['a table', `time method url\n${rows}`],
  ])('in %s', (_, content) => {
    test('that caches do not answer are left out, with a note', () => {
      expect(idsOf(content)).toEqual(['/a', '/c']);
      expect(summaryOf(content).notes).toEqual([
        expect.stringMatching(/^Skipped 3 lines with a tunnel .* "CONNECT"; .* "methods: all"/),
      ]);
    });

    test('may all be kept, or be listed', () => {
      expect(summaryOf(content, { methods: 'all' })).toMatchObject({ requests: 5, notes: [] });
      expect(idsOf(content, { methods: ['get', 'POST'] })).toEqual(['/a', '/b']);
      expect(idsOf(content, { methods: 'HEAD' })).toEqual(['/c']);
    });
  });

  test('are named as the cause if no request is left', () => {
    expect(() => summaryOf(squidLog('CONNECT example.org:443'))).toThrow(/no requests.*"methods: all"/);
  });

  test('that are not those of HTTP are kept unless some are listed', () => {
    const table = 'method,key\nread,a\nwrite,b\n';
    expect(idsOf(table)).toEqual(['a', 'b']);
    expect(idsOf(table, { columns: { method: 'method' }, methods: 'read' })).toEqual(['a']);
    expect(idsOf(SAMPLES.twitter, { methods: ['get', 'gets'] })).toEqual(['n:a', 'n:a']);
  });

  test('cannot be chosen in a trace that has none', () => {
    expect(() => summaryOf(SAMPLES.csv, { methods: 'GET' })).toThrow(
      'workload.methods: the request has no method',
    );
  });
});

describe('queries', () => {
  const stripped = squidLog(...Array(4).fill('GET http://example.org/watch?'), 'GET http://example.org/a');

  test('that Squid has stripped get a note, whose key leaves them out', () => {
    expect(summaryOf(stripped).notes).toEqual([
      expect.stringMatching(/of 4 requests were stripped .* distinct objects are merged.* "queries: skip"/),
    ]);
    expect(summaryOf(stripped, { queries: 'skip' })).toMatchObject({
      requests: 1,
      notes: ['Skipped 4 lines with a query (first at line 1).'],
    });
  });

  test('that are merely empty get none', () => {
    expect(summaryOf(squidLog('GET http://a.org/f.eot?', 'GET http://a.org/b?c')).notes).toEqual([]);
    expect(summaryOf(webLog('GET /f.eot?')).notes).toEqual([]);
  });

  test('are part of the name, also from a column of their own, unless they are ignored', () => {
    const table = 'path,query_string\n/a,x=1\n/a,?x=2\n/a,-\n/a?x=3,x=3\n';
    expect(idsOf(table)).toEqual(['/a?x=1', '/a?x=2', '/a', '/a?x=3']);
    expect(idsOf(table, { queries: 'ignore' })).toEqual(['/a', '/a', '/a', '/a']);
    expect(idsOf('item,query_string\n7,red shoes\n')).toEqual(['7']);
  });
});

describe('hosts', () => {
  const logOf = (...hosts: string[]) => hosts.map((host) => `${host} ${webLog('GET /i HTTP/1.1')}`).join('');

  test.each([
    logOf('a.org:443', 'b.org:443', 'c.org:8080'),
    'vhost,url\na.org,/i\nB.org,/i\nc.org:8080,/i\n',
  ])('are part of the name if there are several, in %j', (content) => {
    expect(idsOf(content)).toEqual(['/a.org/i', '/b.org/i', '/c.org:8080/i']);
    expect(summaryOf(content)).toMatchObject({
      objects: 3,
      notes: [expect.stringContaining('"hosts: false"')],
    });
    expect(summaryOf(content, { hosts: false })).toMatchObject({ objects: 1, notes: [] });
  });

  test('need no port', () => {
    expect(idsOf(logOf('a.org', 'b.org'))).toEqual(['/a.org/i', '/b.org/i']);
  });

  test('are left out of the name if there is one, however it is spelled', () => {
    expect(idsOf(logOf('a.org:80', 'A.org:443', 'a.org'))).toEqual(['/i', '/i', '/i']);
    expect(idsOf(logOf('a.org'), { hosts: true })).toEqual(['/a.org/i']);
  });

  test('are not the addresses of proxies, nor a column that may hold clients', () => {
    expect(idsOf(logOf('10.0.0.1', '10.0.0.2'))).toEqual(['/i', '/i']);
    expect(idsOf('host,url\npc1,/i\npc2,/i\n')).toEqual(['/i', '/i']);
  });
});

test('a URL keeps its spaces', () => {
  const log = webLog(
    'GET /annual report.pdf HTTP/1.0',
    'GET /annual budget.xls  HTTP/1.0',
    'GET /annual party.jpg',
  );
  expect(idsOf(log)).toEqual(['/annual report.pdf', '/annual budget.xls', '/annual party.jpg']);
  expect(idsOf(webLog('GET /f.php?q=a b=c HTTP/1.1'))).toEqual(['/f.php?q=a b=c']);
  expect(idsOf(squidLog('GET http://a.org/x y z'))).toEqual(['http://a.org/x y z']);
});

test('the attributes of a broken link are not part of its URL', () => {
  expect(idsOf(webLog('GET /logo.gif align=left HTTP/1.0'))).toEqual(['/logo.gif']);
});
