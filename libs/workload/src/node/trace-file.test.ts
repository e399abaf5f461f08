import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { InputError } from '@icnlab/input';
import { afterAll, describe, expect, test } from 'vitest';
import { requestsOf } from '../test-fixture/requests.js';
import { SAMPLES } from '../test-fixture/samples.js';
import { skippableFrame, zstdFrame } from '../test-fixture/zstd.js';
import { listTraceRouters, openTraceWorkload, summariseTrace } from './trace-file.js';

const folder = mkdtempSync(join(tmpdir(), 'icnlab-trace-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content: string | Uint8Array) {
  const path = join(folder, 'trace');
  writeFileSync(path, content);
  return path;
}

const open = (trace: string, section = {}) =>
  openTraceWorkload({ trace, ...section }, { consumers: ['r1'], routers: ['r1'] });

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

describe('zstd', () => {
  const text = Array.from({ length: 60 }, (_, index) => `${index} ${(index * index) % 7} 5\n`).join('');
  // The text above, as `zstd -19` 1.5.4 compresses it, with a checksum.
  const packed = Buffer.from(
    'KLUv/QRohQMAgscPCbA7JMpMACyalvBg3O11+u/3/Fx+VuTbrumx+Kyor9uyU+lZEU+zJIfCs6KPp5yROSu64cEoPByEx8TAQ0ICN6gRgPn933DTeBDKD9Ttam0mZqPnsFZQMRG/Erb2vwFJyg4RCpSmcdgKFUXEKi+gdY4=',
    'base64',
  );

  test('is seen through', () => {
    expect(summariseTrace(saved(packed))).toMatchObject({ requests: 60, objects: 4, durationMs: 59_000 });
  });

  test.each(Object.entries(SAMPLES))('is seen through for %s', (_, content) => {
    expect(summariseTrace(saved(zstdFrame(content)))).toEqual(summariseTrace(saved(content)));
  });

  test('may have several frames, empty and skippable ones too', () => {
    const more = '60 9 5\n'.repeat(30_000);
    const frames = [
      skippableFrame(4),
      packed,
      zstdFrame(''),
      skippableFrame(70_000),
      zstdFrame(more),
      skippableFrame(0),
    ];
    expect(summariseTrace(saved(Buffer.concat(frames)))).toEqual(summariseTrace(saved(text + more)));
  });

  test('may have a window of 128 MiB, as `--long` gives, and says how to unpack a larger one', () => {
    expect(summariseTrace(saved(zstdFrame(text, 27))).requests).toBe(60);
    expect(() => summariseTrace(saved(zstdFrame(text, 28)))).toThrow('zstd -d --long=31');
  });

  test('is refused wherever a frame is cut short', () => {
    for (let length = 1; length < packed.length; length++) {
      const cut = Buffer.concat([zstdFrame('0 0 5\n'), packed.subarray(0, length)]);
      expect(() => summariseTrace(saved(cut))).toThrow('trace: the zstd data is cut short');
    }
  });

  test('is refused, or reads the same, whichever byte has changed', () => {
    const intact = summariseTrace(saved(packed));
    for (let at = 0; at < packed.length; at++) {
      const changed = packed.map((byte, index) => (index === at ? byte ^ (1 << (at % 8)) : byte));
      let summary = intact;
      try {
        summary = summariseTrace(saved(changed));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      expect(summary).toEqual(intact);
    }
  });

  test('leaves `fetch` as it was', () => {
    const before = fetch;
    summariseTrace(saved(packed));
    expect(fetch).toBe(before);
  });
});

test('progress is told up to the size of the file, while a trace is checked and not while it is replayed', () => {
  const content = zstdFrame('time,router,name\n' + '1,r1,a\n'.repeat(30_000));
  const trace = saved(content);
  const checks = [
    (onProgress) => summariseTrace(trace, {}, onProgress),
    (onProgress) => listTraceRouters({ trace }, undefined, onProgress),
    (onProgress) =>
      requestsOf(openTraceWorkload({ trace }, { consumers: ['r1'], routers: ['r1'] }, onProgress)),
  ];
  for (const check of checks) {
    const shares: number[] = [];
    check((readBytes, sizeBytes) => shares.push(readBytes / sizeBytes));
    expect(shares).toEqual(shares.toSorted());
    expect([shares[0], shares.at(-1)]).toEqual([65_536 / content.length, 1]);
  }
});

test('what is not a file is refused by name', () => {
  expect(() => summariseTrace(join(folder, 'absent'))).toThrow('absent: there is no such file');
  expect(() => summariseTrace(folder)).toThrow('this is a folder');
  expect(() => summariseTrace('x'.repeat(5000))).toThrow(/^x+…x{1,200}: the path is too long$/);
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
    expect(summariseTrace(path, { methods: 'all' }), file).toMatchObject({
      format,
      requests: Number(requests),
      objects: Number(objects),
    });
    expect(requestsOf(open(path, { methods: 'all' })), file).toHaveLength(Number(requests));
  }
});
