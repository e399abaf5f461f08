import { describe, expect, test } from 'vitest';
import { finalMetrics } from './operators.js';
import { description, metricsOf, request, snapshot, through } from './test-fixture/host-events.js';

test('a request belongs to the window in which it ends', () => {
  const { series } = metricsOf(snapshot(1000), request({ issuedMs: 900, delayMs: 200 }), snapshot(2000));
  expect(series).toMatchObject([
    { startSeconds: 0, endSeconds: 1, requests: 0 },
    { startSeconds: 1, endSeconds: 2, requests: 1 },
  ]);
});

test('a total weighs each request and each second alike, however the windows divide them', () => {
  const metrics = metricsOf(
    request({ source: 0 }),
    snapshot(1000, { a: { evictions: 10 } }),
    ...Array(3).fill(request({ issuedMs: 1000 })),
    snapshot(5000, { a: { evictions: 20 } }),
  );
  expect(metrics).toMatchObject({ hitRatio: 1 / 4, evictionsPerSecond: 20 / 5 });
});

test("a total has the greatest of the windows' PIT peaks, and the mean of their state", () => {
  const metrics = metricsOf(
    snapshot(1000, { a: { peakPitSize: 2, stateBits: 10 }, c: { peakPitSize: 5, stateBits: 300 } }),
    snapshot(2000, { a: { peakPitSize: 9, stateBits: 20 } }),
    snapshot(3000, { a: { peakPitSize: 3, stateBits: 60 } }),
  );
  expect(metrics).toMatchObject({ peakPitSize: 9, stateOverheadBits: 130 });
  expect(metrics.byRouter.map(({ peakPitSize }) => peakPitSize)).toEqual([9, 0, 5, 0]);
  expect(metrics.byRouter.map(({ stateOverheadBits }) => stateOverheadBits)).toEqual([30, 0, 100, 0]);
  expect(metrics.series.map(({ peakPitSize }) => peakPitSize)).toEqual([5, 9, 3]);
});

describe('a warm-up of 2 s', () => {
  const events = [
    description({ warmupMs: 2000 }),
    snapshot(0),
    request({ issuedMs: 0 }),
    snapshot(1000),
    request({ issuedMs: 1000 }),
    snapshot(2000, { a: { interestsSent: 2, peakPitSize: 50, stateBits: 800 } }),
    request({ issuedMs: 1999, delayMs: 500 }),
    request({ issuedMs: 2000, delayMs: 600, source: 0 }),
    snapshot(3000, { a: { interestsSent: 3, peakPitSize: 1, stateBits: 8 } }),
  ];
  const metrics = () => through(finalMetrics(), events)[0];

  test('is in the series, marked, with its own requests', () => {
    expect(metrics().series).toMatchObject([
      { warmup: true, requests: 1 },
      { warmup: true, requests: 1, interestsSent: 2 },
      { warmup: false },
    ]);
  });

  test('counts in no total', () => {
    expect(metrics()).toMatchObject({
      startSeconds: 2,
      interestsSent: 1,
      peakPitSize: 1,
      stateOverheadBits: 8,
    });
  });

  test('takes with it a request that ends after it, but not one that is issued as it ends', () => {
    const figures = { requests: 1, hitRatio: 1, meanDelayMs: 600 };
    expect(metrics()).toMatchObject({ ...figures, p50DelayMs: 600 });
    expect(metrics().series[2]).toMatchObject(figures);
    expect(metrics().byRouter[0].users).toMatchObject(figures);
  });
});
