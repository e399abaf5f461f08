import { expect, it } from 'vitest';
import { INSTANT, run } from './test-fixture/runs.js';

/** Three objects reach the user's link at once. It sends a byte a microsecond, and has room for one to wait. */
function usersLink(more = {}) {
  const { simulation, sizes } = run({
    requests: ['/1', '/2', '/3'].map((name) => [100, 'a', name]),
    link: INSTANT,
    originLink: INSTANT,
    userLink: { delayMs: 0, bandwidthBps: 8e6, queuePackets: 2 },
    durationMs: 1000,
    retransmissions: 0,
    ...more,
  });
  const link = simulation.linkUsage().find(({ to }) => to.kind === 'user');
  return { link, dataMs: sizes.data / 1000, interestMs: sizes.interest / 1000 };
}

it("adds up the time that a user's link sends, and that packets wait for it", () => {
  const { link, dataMs, interestMs } = usersLink();
  expect(link.busyMs).toBeCloseTo(3 * dataMs, 9);
  // The Interests come one behind the other, so the second object waits for one, and the third for two.
  expect(link.waitedMs).toBeCloseTo(3 * (dataMs - interestMs), 9);
  expect(link.drops).toEqual({ 'queue-full': 0, 'link-loss': 0, 'link-down': 0 });
});

it('leaves out the warm-up, and takes the load up to the end of the duration', () => {
  expect(usersLink({ warmupMs: 500 }).link).toMatchObject({ busyMs: 0, waitedMs: 0 });
  const { link, interestMs } = usersLink({ warmupMs: 92, durationMs: 102 });
  expect(link.load).toBeCloseTo((2 - interestMs) / 10, 9);
});

it('tells drops apart by their reason', () => {
  const dropsOf = (setup) => {
    const requests = ['/1', '/2', '/3'].map((name) => [100, 'a', name]);
    const [forth] = run({ requests, durationMs: 1000, retransmissions: 0, ...setup }).simulation.linkUsage();
    return Object.entries(forth.drops).filter(([, count]) => count > 0);
  };
  expect(dropsOf({ link: { queuePackets: 0, bandwidthBps: 1e5 } })).toEqual([['queue-full', 2]]);
  expect(dropsOf({ link: { lossRate: 1 } })).toEqual([['link-loss', 3]]);
  expect(dropsOf({ faults: [{ type: 'link', link: 0, up: false, atMs: 99 }] })).toEqual([['link-down', 3]]);
});
