import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { InputError } from '@icnlab/input';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { requestsOf } from '../test-fixture/requests.js';
import { logLine, SAMPLES } from '../test-fixture/samples.js';
import { zstdFrame } from '../test-fixture/zstd.js';
import { openTraceWorkload, summariseTrace } from './trace-file.js';

const folder = mkdtempSync(join(tmpdir(), 'icnlab-trace-'));
const trace = join(folder, 'trace');
afterAll(() => rmSync(folder, { recursive: true }));

const FAULTS_OF_THE_WHOLE_FILE = /has no requests|the encoding|^the file is|^the (gzip|zstd) data/;

function expectRequestsOrLocatedError(bytes: Uint8Array, options = {}) {
  writeFileSync(trace, bytes);
  let workload;
  try {
    workload = openTraceWorkload({ trace, ...options }, { consumers: ['r1'], routers: ['r1'] });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.location.file).toBe(trace);
    if (!FAULTS_OF_THE_WHOLE_FILE.test(error.reason)) expect(error.location.line).toBeGreaterThan(0);
    return;
  }
  const times = requestsOf(workload).map(({ timeMs }) => timeMs);
  expect(times).toHaveLength(summariseTrace(trace, options).requests);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect([times[0], times.at(-1)]).toEqual([0, workload.endMs]);
}

/** The content with up to four stretches replaced, and perhaps cut off. */
function damaged(content: string | Uint8Array) {
  const piece = fc.oneof(
    fc.constantFrom(...'",;\t \n\r#-/[]09:.?\0é'),
    fc.string({ unit: 'binary-ascii', maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(content.length), fc.nat(12), piece), { maxLength: 4 });
  return fc
    .tuple(edits, fc.option(fc.nat(content.length), { freq: 2, nil: undefined }))
    .map(([changes, end]) => {
      let bytes = Buffer.from(content);
      for (const [at, cut, text] of changes)
        bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(text, 'latin1'), bytes.subarray(at + cut)]);
      return bytes.subarray(0, end);
    });
}

const TRACES = Object.entries({
  ...SAMPLES,
  arc: '10 2 0 0\n11 1 0 1\n',
  'dates to settle': 'time,method,name,op_count\n01/12/2024 1:00 PM,GET,a,2\n01/13/2024 1:00 AM,PUT,b,1\n',
  'compact dates': 'received,url,request_time\n20240131005959,/a,0.1\n20240131010000,/b,0.2\n',
  ratings: '1::10::5::970000000\n2::10::4::970000020\n',
  'virtual hosts': `a.org:80 ${logLine('09:00:00', 'GET /a')}b.org:80 ${logLine('09:00:01', 'GET /a b')}`,
});

describe.each(TRACES)('a damaged trace of %s gives requests or a located error', (name, content) => {
  const options = name === 'arc' ? { format: name } : {};
  const check = (bytes: Uint8Array) => expectRequestsOrLocatedError(bytes, options);

  test('when plain', () => {
    fc.assert(fc.property(damaged(content), check), { seed: 1, numRuns: 150 });
  });

  test.each([
    ['gzip', (bytes) => gzipSync(bytes)],
    ['zstd', (bytes) => zstdFrame(bytes)],
  ])('before or after %s', (_, pack) => {
    const files = fc.oneof(damaged(content).map(pack), damaged(pack(content)));
    fc.assert(fc.property(files, check), { seed: 1, numRuns: 30 });
  });
});

test('any bytes give requests or a located error', () => {
  const bytes = fc.uint8Array({ maxLength: 100, size: 'max' });
  fc.assert(
    fc.property(bytes, (each) => expectRequestsOrLocatedError(each)),
    { seed: 1, numRuns: 300 },
  );
});
