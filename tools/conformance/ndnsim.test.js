// docs/agreement.md says how ndnSIM's figures were made, and why some cases agree less closely than others.
import { parseScenario } from '@icnlab/experiment';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../apps/cli/src/test-fixture/command.js';
import { ROOT } from '../setup.js';
import { runScenario } from '../testing/run-scenario.js';
import { CASES, COMMON } from './ndnsim/cases.js';

const FOLDER = join(ROOT, 'tools/conformance/ndnsim');

/** ndnSIM's delays were kept to four decimals. */
const LAST_DIGIT_MS = 0.0001;
/** icnlab reads percentiles from a histogram, and promises them to within this share. */
const PERCENTILE_SHARE = 0.008;

/**
 * The requests as the table that ndnSIM was given. A stored line has the microseconds since the last request, the
 * router and the name's number. A line with only the first asks for the next name at the same router.
 */
function requestTable(name) {
  const lines = String(gunzipSync(readFileSync(join(FOLDER, 'requests', `${name}.txt.gz`))));
  let [timeUs, router, number] = [0, '', 0];
  let table = 'time,router,name\n';
  for (const line of lines.trim().split('\n')) {
    const fields = line.split(' ');
    timeUs += Number(fields[0]);
    router = fields[1] ?? router;
    number = Number(fields[2] ?? number + 1);
    table += `${(timeUs / 1e6).toFixed(6)},${router},/p/${String(number).padStart(5, '0')}\n`;
  }
  return table;
}

/** The keys of a map at any depth, as `[path, value]`. */
function pathsIn(map, prefix = '') {
  return Object.entries(map).flatMap(([key, value]) =>
    value.constructor === Object ? pathsIn(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

async function simulate({ network, requests, requestsSha256, scenario = {} }) {
  const table = requestTable(requests);
  expect(createHash('sha256').update(table).digest('hex')).toBe(requestsSha256);
  const files = {
    topology: { file: join(FOLDER, 'networks', `${network}.txt`) },
    workload: { ...COMMON.workload, trace: join(folderWith({ 'requests.csv': table }), 'requests.csv') },
  };
  const [{ metrics }] = await runScenario(
    pathsIn(scenario).reduce(
      (last, [path, value]) => last.set(path, JSON.stringify(value)),
      parseScenario(JSON.stringify({ ...COMMON, ...files }), { file: 'cases.js' }),
    ),
  );
  return metrics;
}

function expectWithin(margin, measured, expected, what) {
  expect(
    Math.abs(measured - expected),
    `${what} is ${measured}, and ndnSIM's ${expected}`,
  ).toBeLessThanOrEqual(margin);
}

function expectDelays(metrics, ndnsim, meanMarginMs) {
  expectWithin(meanMarginMs, metrics.meanDelayMs, ndnsim.meanDelayMs, 'meanDelayMs');
  for (const [name, delayMs] of Object.entries(ndnsim.percentiles))
    expectWithin(delayMs * PERCENTILE_SHARE, metrics[name], delayMs, name);
}

function hitsAndMissesOf({ byRouter }) {
  return Object.fromEntries(byRouter.map(({ router, hits, misses }) => [router, [hits, misses]]));
}

function bytesSentIn({ byLink, endSeconds }) {
  const used = byLink.filter(({ bitsPerSecond }) => bitsPerSecond > 0);
  return Object.fromEntries(
    used.map(({ from, to, bitsPerSecond }) => [
      `${from}>${to}`,
      Math.round((bitsPerSecond * endSeconds) / 8),
    ]),
  );
}

describe('against ndnSIM', () => {
  it.each([
    ['idle-line', LAST_DIGIT_MS],
    ['bottleneck-80', LAST_DIGIT_MS],
    ['bottleneck-95', LAST_DIGIT_MS],
    ['overload', 0.003],
    ['freshness-roomy', LAST_DIGIT_MS],
    ['tree-aggregation', LAST_DIGIT_MS],
    // ndnSIM's users waited a microsecond longer before each retransmission.
    ['failure-line', 0.001],
    ['failure-line-rerouted', LAST_DIGIT_MS],
    ['failure-diamond', 0.001],
  ])('%s has the same counts, and the mean delay to %s ms', async (name, marginMs) => {
    const ndnsim = CASES[name];
    const metrics = await simulate(ndnsim);
    expect(metrics).toMatchObject({ ...ndnsim.users, ...ndnsim.packets });
    if (ndnsim.hitsAndMisses) expect(hitsAndMissesOf(metrics)).toEqual(ndnsim.hitsAndMisses);
    if (ndnsim.bytesSent) expect(bytesSentIn(metrics)).toEqual(ndnsim.bytesSent);
    expectDelays(metrics, ndnsim, marginMs);
  });

  it('failure-diamond-rerouted differs by one Interest that goes back, and its Nack', async () => {
    const ndnsim = CASES['failure-diamond-rerouted'];
    const { interestsSent, nacksSent } = ndnsim.packets;
    const metrics = await simulate(ndnsim);
    expect(metrics).toMatchObject({
      ...ndnsim.users,
      ...ndnsim.packets,
      interestsSent: interestsSent + 1,
      nacksSent: nacksSent + 1,
    });
    expectDelays(metrics, ndnsim, 0.01);
  });

  it('freshness-tight is within 1% in total, though only icnlab evicts stale copies first', async () => {
    const ndnsim = CASES['freshness-tight'];
    const metrics = await simulate(ndnsim);
    for (const [name, count] of Object.entries({ ...ndnsim.users, ...ndnsim.packets }))
      expectWithin(count / 100, metrics[name], count, name);
    const hits = Object.values(ndnsim.hitsAndMisses).reduce((sum, [own]) => sum + own, 0);
    const measured = metrics.byRouter.reduce((sum, router) => sum + router.hits, 0);
    expectWithin(hits / 100, measured, hits, 'the sum of hits');
    expectDelays(metrics, ndnsim, ndnsim.meanDelayMs / 100);
  });
});
