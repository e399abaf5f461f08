import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { requestsOf } from '../test-fixture/requests.js';
import { SAMPLES } from '../test-fixture/samples.js';
import { listTraceRouters, openTraceWorkload, summariseTrace } from './trace-file.js';

const folder = mkdtempSync(join(tmpdir(), 'icnlab-trace-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content: string | Uint8Array) {
  const path = join(folder, 'trace');
  writeFileSync(path, content);
  return path;
}

const open = (trace: string) => openTraceWorkload({ trace }, { consumers: ['r1'], routers: ['r1'] });

describe('gzip', () => {
  const text = Array.from({ length: 30_000 }, (_, index) => `${index} ${(index * index) % 9973} 5\n`).join(
    '',
  );

  test.each(Object.entries(SAMPLES))('is seen through for %s', (_, content) => {
    expect(summariseTrace(saved(gzipSync(content)))).toEqual(summariseTrace(saved(content)));
  });

  test.each([0, 1, 9])('may have several members, empty ones too, at level %d', (level) => {
    const parts = [text.slice(0, 8163), '', text.slice(8163, 200_001), text.slice(200_001), ''];
    const members = Buffer.concat(parts.map((part) => gzipSync(part, { level })));
    expect(summariseTrace(saved(members))).toEqual(summariseTrace(saved(text)));
  });

  test('is refused wherever it is cut short', () => {
    const whole = gzipSync(SAMPLES.csv);
    for (let length = 3; length < whole.length; length++) {
      expect(() => summariseTrace(saved(whole.subarray(0, length)))).toThrow(
        /trace: the gzip data is cut short/,
      );
    }
  });

  test('is refused if a byte of any member has changed', () => {
    const intact = gzipSync(SAMPLES.txt, { level: 0 });
    const changed = Buffer.from(intact).fill('z', intact.length - 10, intact.length - 9);
    expect(() => summariseTrace(saved(Buffer.concat([changed, intact])))).toThrow('damaged');
    expect(() => summariseTrace(saved(Buffer.concat([intact, changed])))).toThrow('damaged');
  });
});

test('what is not a file is refused by name', () => {
  expect(() => summariseTrace(join(folder, 'absent'))).toThrow('absent: there is no such file');
  expect(() => summariseTrace(folder)).toThrow('this is a folder');
});

test.each(['a\nb\n', 'a\nb\na\na\n', 'a\nc\na\n'])(
  'a file that becomes %j after it was checked is refused',
  (content) => {
    const workload = open(saved('a\nb\na\n'));
    saved(content);
    expect(() => requestsOf(workload)).toThrow('the file has changed');
  },
);

test('the routers that a trace names can be listed, and checked against a network', () => {
  const trace = saved('time,router,name\n1,r2,a\n2,r1,a\n3,r2,a\n');
  expect(listTraceRouters({ trace })).toEqual(['r2', 'r1']);
  expect(() => listTraceRouters({ trace }, ['r2'])).toThrow('trace:3: unknown router "r1"');
  expect(listTraceRouters({ trace: saved(SAMPLES.clf) })).toEqual([]);
});

const corpus = fileURLToPath(new URL('../../../../../shared/corpus/traces/', import.meta.url));

test('real traces give their known counts', ({ skip }) => {
  skip(!existsSync(corpus), 'there is no ../shared/corpus folder');
  const rows = readFileSync(join(corpus, 'expected.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(rows.length).toBeGreaterThan(0);
  for (const [file, format, requests, objects] of rows.map((row) => row.split('\t'))) {
    const path = join(corpus, file);
    expect(summariseTrace(path), file).toMatchObject({
      format,
      requests: Number(requests),
      objects: Number(objects),
    });
    expect(requestsOf(open(path)), file).toHaveLength(Number(requests));
  }
});
