import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { A, B, MID } from './test-fixture/network.js';
import { TestRouter } from './test-fixture/test-router.js';

describe('starting and stopping', () => {
  test('the strategy starts with its parameters and its plan', () => {
    const setups = [];
    new TestRouter(MID, {
      spec: { params: z.object({ p: z.number().default(3) }), plan: ({ params }) => params.p * 2 },
      hooks: (_, setup) => (setups.push(setup), {}),
    });
    expect(setups).toEqual([{ params: { p: 3 }, plan: 6 }]);
  });

  test('a router that goes down loses its store and its PIT, but not what it has counted', () => {
    const router = new TestRouter(MID);
    router.hold(B);
    router.interest('low', { name: A });
    router.stop();
    expect([router.store.size, router.pending()]).toEqual([0, []]);
    router.start();
    router.data('up', { name: A });
    router.interest('low', { name: B });
    expect(router.traffic()).toEqual(['interest to up', 'interest to up']);
    expect(router.counters).toMatchObject({ misses: 2, unsolicitedData: 1, expiredEntries: 0 });
  });

  test("a restart begins the strategy's state anew", () => {
    const counts = [];
    const hooks = () => {
      let count = 0;
      return { onInterest: () => void counts.push(++count) };
    };
    const router = new TestRouter(MID, { hooks });
    router.interest('low');
    router.interest('low');
    router.stop();
    router.interest('low');
    router.start();
    router.interest('low');
    expect(counts).toEqual([1, 2, 1]);
  });
});

describe('timers', () => {
  /** A router whose strategy sets timers as it starts, and the times at which they call back. */
  function withTimers(set) {
    const timesMs = [];
    const hooks = (router) => (set(router, () => void timesMs.push(router.nowMs)), {});
    return { router: new TestRouter(MID, { hooks }), timesMs };
  }

  test.each([0, 30])('`after` calls back once, %i ms later', (delayMs) => {
    const { router, timesMs } = withTimers((view, note) => view.after(delayMs, note));
    expect(timesMs).toEqual([]);
    router.wait(1000);
    expect(timesMs).toEqual([delayMs]);
  });

  test('`every` calls back at the end of each period', () => {
    const { router, timesMs } = withTimers((view, note) => view.every(30, note));
    router.wait(100);
    expect(timesMs).toEqual([30, 60, 90]);
  });

  test('none calls back while the router is down', () => {
    const { router, timesMs } = withTimers((view, note) => view.every(30, note));
    router.wait(40);
    router.stop();
    router.wait(1000);
    expect([timesMs, router.scheduled]).toEqual([[30], []]);
  });

  test('none outlives a restart, even if it comes due when the router is up again', () => {
    const { router, timesMs } = withTimers((view, note) => view.every(100, note));
    for (let restart = 0; restart < 2; restart++) {
      router.wait(10);
      router.stop();
      router.wait(10);
      router.start();
    }
    router.wait(250);
    expect(timesMs).toEqual([140, 240]);
  });

  test("the PIT's timer and the strategy's do not disturb each other", () => {
    const { router, timesMs } = withTimers((view, note) => view.after(50, note));
    router.interest('low', { lifetimeMs: 100 });
    router.wait(1000);
    expect([timesMs, router.pending()]).toEqual([[50], []]);
  });

  test.each([-1, Infinity, Number.NaN])('a delay of %d ms is refused', (delayMs) => {
    expect(() => withTimers((view, note) => view.after(delayMs, note))).toThrow(
      `a timer cannot wait ${delayMs} ms`,
    );
  });

  test.each([0, -1, Number.NaN])('a period of %d ms is refused', (periodMs) => {
    expect(() => withTimers((view, note) => view.every(periodMs, note))).toThrow(
      `a period must be positive, not ${periodMs} ms`,
    );
  });
});
