import { expect, test } from 'vitest';
import { INSTANT, run } from './test-fixture/runs.js';

test('delay on an idle path is propagation plus serialisation', () => {
  const [userLink, link, originLink] = [
    { delayMs: 2, bandwidthBps: 1e6 },
    { delayMs: 5, bandwidthBps: 10e6 },
    { delayMs: 11, bandwidthBps: 1e9 },
  ];
  const { metrics, sizes } = run({
    userLink,
    link,
    originLink,
    sizeBytes: 10_000,
    requests: [[0, 'a', '/x']],
  });
  const bits = 8 * (sizes.interest + sizes.data);
  const roundTripMs = ({ delayMs, bandwidthBps }) => 2 * delayMs + (1000 * bits) / bandwidthBps;
  expect(sizes.data).toBeGreaterThan(10_000);
  expect(metrics.meanDelayMs).toBeCloseTo(
    roundTripMs(userLink) + 2 * roundTripMs(link) + roundTripMs(originLink),
    9,
  );
  expect(metrics.requestOverheadBits).toBe(4 * bits);
});

test.each([0.5, 0.8])('a link at load %d waits as M/D/1 does', (load) => {
  // Only the origin's link takes time. Its Data is a thousand times an Interest, so arrivals stay Poisson.
  const { metrics, sizes } = run({
    links: 'a-c',
    link: INSTANT,
    userLink: INSTANT,
    originLink: { delayMs: 0, bandwidthBps: 8e8, queuePackets: 1e6 },
    demand: { contents: 1e7, alpha: 0, size: 100_000, rate: 1000 * load },
    durationMs: 200_000 / load,
  });
  const serviceMs = sizes.data / 1e5;
  const rho = load * serviceMs;
  const waitMs = metrics.meanDelayMs - serviceMs - sizes.interest / 1e5;
  expect(waitMs / ((rho * serviceMs) / (2 * (1 - rho)))).toBeCloseTo(1, 1);
});

test('a queue holds its limit besides the packet being sent, and drops the tail', () => {
  const { metrics, outcomes } = run({
    link: INSTANT,
    userLink: { delayMs: 0, bandwidthBps: 1e6, queuePackets: 3 },
    originLink: INSTANT,
    retransmissions: 0,
    requests: [0, 1, 2, 3, 4, 5].map((i) => [0, 'a', `/${i}`]),
  });
  expect(outcomes.map(({ satisfied }) => satisfied)).toEqual([true, true, true, true, false, false]);
  expect(metrics).toMatchObject({ packetsDropped: 2, timeouts: 2, failed: 2 });
});

test('link load is the share of time spent sending', () => {
  const requests = Array.from({ length: 10 }, (_, i) => [100 * i, 'a', `/${i}`]);
  const { metrics, sizes } = run({ links: 'a-c', link: { bandwidthBps: 1e6 }, requests, durationMs: 1000 });
  expect(metrics.byLink).toMatchObject([
    { from: 'a', to: 'c', load: expect.closeTo((80 * sizes.interest) / 1e6, 12) },
    { from: 'c', to: 'a', load: expect.closeTo((80 * sizes.data) / 1e6, 12) },
  ]);
});

test('a lossy link loses its share in each direction', () => {
  const { metrics } = run({
    links: 'a-c',
    link: { lossRate: 0.1 },
    retransmissions: 0,
    demand: { contents: 1e7, alpha: 0 },
    durationMs: 200_000,
  });
  expect(metrics.satisfied / metrics.requests).toBeCloseTo(0.81, 2);
});
