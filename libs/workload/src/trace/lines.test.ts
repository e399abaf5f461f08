import { expect, test } from 'vitest';
import { summaryOf } from '../test-fixture/requests.js';
import { logLine, SAMPLES } from '../test-fixture/samples.js';
import { summarise } from './summary.js';

function endless(start: string, repeated: string) {
  const block = Buffer.from(repeated.repeat(Math.ceil(65_536 / repeated.length)));
  const blocks = start === '' ? [] : [Buffer.from(start)];
  return { file: 'trace', open: () => ({ read: () => blocks.pop() ?? block, close() {} }) };
}

test.each([
  ['blank lines', '', '\n'],
  ['blank lines in a log', SAMPLES.clf, '\r\n'],
  ['long blank lines', SAMPLES.txt, `${' '.repeat(60_000)}\n`],
  ['comments', SAMPLES.w3c, '# x\n'],
  ['empty rows', SAMPLES.csv, ',\n'],
  ['blank lines with a rare request', 'a\n'.repeat(100), `${'\n'.repeat(100_000)}a\n`],
])('endless %s are refused', (_, start, repeated) => {
  expect(() => summarise(endless(start, repeated), {})).toThrow(/^trace:\d+: found a million lines/);
});

test('more than a million blank lines are read if requests lie among them', () => {
  expect(summaryOf(`a${'\n'.repeat(600)}`.repeat(2000)).requests).toBe(2000);
});

test('requests that are left out do not count as blank', () => {
  const pad = '\n'.repeat(600);
  const idle = (request: string) => (logLine('09:00:00', request) + pad).repeat(2000);
  expect(summaryOf(idle('-') + idle('POST /a') + SAMPLES.clf).requests).toBe(3);
});

test.each([
  ['blank lines', '\n'.repeat(20_000)],
  ['comments', '# licence\n'.repeat(300)],
])('a table is found below many %s', (_, opening) => {
  expect(summaryOf(opening + SAMPLES.csv)).toMatchObject({ format: 'csv', requests: 3, objects: 2 });
});

test('rows below more comments than are looked through are not taken for ids', () => {
  expect(() => summaryOf('# licence\n'.repeat(20_000) + SAMPLES.csv)).toThrow('trace:20001: expected one id');
});

test('a message shortens the text that it echoes', () => {
  const long = '1'.repeat(9000);
  const [note] = summaryOf(`time,name\n45352.${long},a\n`).notes;
  expect(note).toMatch(/^Read times such as .{80,200}$/);
  expect(() => summaryOf(`${'url,'.repeat(200)}time\n`)).toThrow(/^trace:1: "url" and "url" could each be/);
});
