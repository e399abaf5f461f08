import { firstValueFrom, from, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { METRICS } from './definitions.js';
import { finalMetrics, runningTotals, samples, windows } from './operators.js';

const description = {
  type: 'description',
  routers: [{ id: 'r', role: 'core', capacity: { amount: 4, unit: 'objects' } }],
  links: [],
  classes: ['web', 'idle'],
  counters: ['tricks'],
  warmupMs: 1000,
};

const snapshot = (timeMs, total) => ({
  type: 'snapshot',
  timeMs,
  routers: [
    {
      up: true,
      hits: 0,
      misses: 0,
      interestsSent: total,
      nacksSent: 0,
      evictions: total,
      counters: [total],
      storedObjects: 1,
      storeUsed: 1,
      pitEntryMs: 0,
      peakPitSize: 0,
      stateBits: total,
    },
  ],
  linkBytes: new Float64Array(),
  linkDrops: new Float64Array(),
  hostLinkDrops: 0,
  bytesByPurpose: [0, 0, 0],
  originRequests: [0, 0],
  distinctObjects: 1,
});

const request = (issuedMs, source, sizeBytes) => ({
  type: 'request',
  router: 0,
  serviceClass: 0,
  issuedMs,
  endedMs: issuedMs + 4,
  attempts: 1,
  timeouts: 0,
  satisfied: true,
  source,
  aggregated: false,
  hops: source < 0 ? 2 : 1,
  originHops: 2,
  sizeBytes,
});

const events = [
  description,
  snapshot(0, 0),
  request(10, -1, 100),
  snapshot(1000, 10),
  request(1010, 0, 100),
  snapshot(2000, 12),
  request(2010, -1, 300),
  snapshot(3000, 20),
];
const through = (operator, source = events) =>
  firstValueFrom(from(source).pipe(windows(), operator, toArray()));

test('samples describe each window alone', async () => {
  expect(await through(samples())).toMatchObject([
    { warmup: true, hitRatio: 0, evictionsPerSecond: 10 },
    { warmup: false, hitRatio: 1, evictionsPerSecond: 2 },
    { warmup: false, hitRatio: 0, evictionsPerSecond: 8 },
  ]);
});

test('running totals start after the warm-up', async () => {
  expect(await through(runningTotals({ detail: true }))).toMatchObject([
    { requests: 1, hitRatio: 1, counters: { tricks: 2 } },
    {
      requests: 2,
      hitRatio: 0.5,
      byteHitRatio: 0.25,
      stateOverheadBits: 16,
      counters: { tricks: 10 },
      byRouter: [{ occupancy: 0.25 }],
    },
  ]);
});

test('a mean over nothing is null', async () => {
  const [metrics] = await through(finalMetrics());
  expect(metrics.byClass[1]).toMatchObject({
    class: 'idle',
    requests: 0,
    hitRatio: null,
    meanHops: null,
    hopReduction: null,
    p95DelayMs: null,
  });
  expect(metrics).toMatchObject({ meanRouterHitRatio: null, maxLinkLoad: null });
});

test('every network-wide number has a definition', async () => {
  const [{ startSeconds, endSeconds, counters, byClass, byRouter, byLink, series, ...scalars }] =
    await through(finalMetrics());
  expect(Object.keys(scalars)).toEqual(Object.keys(METRICS));
});

test('subscribing too late is an error, not a partial total', async () => {
  await expect(through(finalMetrics(), events.slice(2))).rejects.toThrow('before the run starts');
});
