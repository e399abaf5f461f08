import { expect, test } from 'vitest';
import { A, B, C, catalogueOf, LOW, MID } from './test-fixture/network.js';
import { TestRouter } from './test-fixture/test-router.js';

/** Sweeps of the PIT are at least 20 ms apart, so an entry may stay in the table for this long after its end. */
const SLACK_MS = 40;

test.each([
  [1000, ['data to low'], 0],
  [1001, [], 1],
])('Data that comes %i ms after an Interest of 1,000 ms leads to %j', (afterMs, traffic, expiredEntries) => {
  const router = new TestRouter(MID);
  router.wait(300);
  router.interest('low', { lifetimeMs: 1000 });
  router.sent();
  router.wait(afterMs);
  router.data('up');
  expect(router.traffic()).toEqual(traffic);
  expect(router.counters).toMatchObject({ expiredEntries, unsolicitedData: expiredEntries });
  expect(router.pending()).toEqual([]);
});

test('an Interest that finds an expired entry starts afresh, without those who waited', () => {
  const router = new TestRouter(MID);
  router.interest('low', { nonce: 1, lifetimeMs: 1000 });
  router.wait(1001);
  router.interest('side', { nonce: 1, lifetimeMs: 1000 });
  router.data('up');
  expect(router.traffic()).toEqual(['interest to up', 'interest to up', 'data to side']);
});

test.each([
  [100, 500, 2000],
  [2000, 500, 100],
  [500, 2000, 100],
])('unanswered entries of %i, %i and %i ms each end in their own time, in silence', (...lifetimesMs) => {
  const router = new TestRouter(MID);
  router.wait(5000);
  [A, B, C].forEach((name) => router.interest('low', { name, lifetimeMs: lifetimesMs[name] }));
  router.sent();
  for (const endMs of [100, 500, 2000]) {
    router.wait(5000 + endMs - router.clock.nowMs);
    expect(router.pending()).toEqual([A, B, C].filter((name) => lifetimesMs[name] >= endMs));
    router.wait(SLACK_MS);
    expect(router.pending()).toEqual([A, B, C].filter((name) => lifetimesMs[name] > endMs));
  }
  expect([router.counters.expiredEntries, router.sent(), router.scheduled]).toEqual([3, [], []]);
});

test.each([
  ['joins it', 400, 1000, 1400],
  ['is forwarded in its stead', 600, 1000, 1600],
  ['is less patient', 10, 100, 1000],
])('an entry lasts as long as any Interest in it, when a second one %s', (_, afterMs, lifetimeMs, endMs) => {
  const router = new TestRouter(MID);
  router.interest('low', { lifetimeMs: 1000 });
  router.wait(afterMs);
  router.interest('side', { lifetimeMs });
  router.wait(endMs - afterMs);
  expect(router.pending()).toEqual([A]);
  router.wait(SLACK_MS);
  expect(router.pending()).toEqual([]);
});

test('entries still expire after the PIT has been empty, and after a restart', () => {
  const router = new TestRouter(MID, { interestLifetimeMs: 1000 });
  router.interest('low');
  router.data('up');
  router.wait(2000);
  router.interest('low');
  router.wait(1000 + SLACK_MS);
  expect(router.counters.expiredEntries).toBe(1);

  router.interest('low');
  router.stop();
  router.wait(2000);
  router.start();
  router.interest('low');
  router.wait(1000 + SLACK_MS);
  expect([router.counters.expiredEntries, router.pending()]).toEqual([2, []]);
});

test('a router sets one timer for many entries, and does not wake for each one that is lost', () => {
  const router = new TestRouter(LOW, {
    interestLifetimeMs: 1000,
    catalogue: catalogueOf(...Array(200).fill({})),
  });
  const steps = router.trace();
  for (let name = 0; name < 200; name++) {
    router.interest('user', { name });
    router.wait(1);
  }
  expect(router.scheduled).toHaveLength(1);
  router.wait(1000 + SLACK_MS);
  const timesMs = steps.filter(({ action }) => action === 'expire').map(({ timeMs }) => timeMs);
  expect(timesMs).toHaveLength(200);
  expect(new Set(timesMs).size).toBeLessThanOrEqual(200 / 20 + 1);
});
