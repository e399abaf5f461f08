import { expect, test } from 'vitest';
import { describeRequests, idsOf, summaryOf, traced } from '../test-fixture/requests.js';

const IIS = `#Software: Example
#Version: 1.0
#Fields: date time c-ip cs-method cs-uri-stem sc-status sc-bytes
2024-01-31 12:00:00 192.0.2.1 GET /a.png 200 100
2024-01-31 12:00:01 192.0.2.2 GET /b.png 200 200
2024-01-31 12:00:02 192.0.2.2 GET /a.png 200 100
`;

test('a log of IIS is read by its fields', () => {
  const expected = {
    format: 'w3c',
    requests: 3,
    objects: 2,
    durationMs: 2000,
    footprintBytes: 300,
    notes: [],
  };
  expect(summaryOf(IIS)).toMatchObject(expected);
});

test('the fields may change, and a client may send a quote', () => {
  const more = `#Date: 2024-01-31 12:00:03
#Fields: time cs(User-Agent) cs-uri-query cs-uri-stem
12:00:04 "><b> v=2 /a.png
12:00:05 - - /b.png
12:00:06 - - -
`;
  expect(describeRequests(traced(IIS + more, {}, ['r1'])).slice(3)).toEqual([
    '4000 0 /a.png%3Fv%3D2 10000',
    '5000 0 /b.png 200',
  ]);
});

test('a log of CloudFront has tabs, hosts, queries and lines out of order', () => {
  const rows = [
    '2024-01-31 12:00:09 FRA2 500 192.0.2.1 GET d1.example.net /v 200 id=1 a.org',
    '2024-01-31 12:00:01 FRA2 600 192.0.2.2 GET d1.example.net /v 200 - b.org',
  ];
  const log = `#Version: 1.0
#Fields: date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs-uri-query x-host-header
${rows.join('\n').replaceAll(' ', '\t')}`;
  expect(idsOf(log)).toEqual(['/b.org/v', '/a.org/v?id=1']);
});

test('fields may be quoted', () => {
  expect(idsOf('#Fields: time cs(User-Agent) cs-uri\n12:00:00 "A B" "/a b"\n12:00:01 "A" "/c"\n')).toEqual([
    '/a b',
    '/c',
  ]);
});

test.each([
  [IIS.slice(0, -9), {}, 'trace:6: the record is cut short or damaged: it has 5 fields'],
  [`${IIS}#Fields: date time c-ip\n`, {}, 'trace:7: "#Fields" lists neither'],
  ['#Fields: cs-uri\n/a\n', {}, 'trace:1: "#Fields" lists no time'],
  ['12:00:00 /a\n', { format: 'w3c' }, 'trace:1: expected a "#Fields:" line'],
])('%j is refused', (content, section, message) => {
  expect(() => summaryOf(content, section)).toThrow(message);
});
