import { nextLeg, NO_ROUTER, UNSTEERED } from '@icnlab/packets';
import { describe, expect, test } from 'vitest';
import { A, FAR, GATE, LOW, MID, NEAR, SIDE, UP } from './test-fixture/network.js';
import { spyHooks } from './test-fixture/spy-hooks.js';
import { TestRouter } from './test-fixture/test-router.js';

/** The hooks that run at a router while `act` does, in order. */
function callsAt(id, act, options) {
  const { hooks, calls } = spyHooks();
  act(new TestRouter(id, { hooks, ...options }));
  return calls.join(' ');
}

describe('the order of hooks', () => {
  test.each([
    ['a lower border', LOW, 'user', 'mid', 'onRequest onInterest looksUp onMiss onData onDeliver'],
    ['an edge router', MID, 'low', 'up', 'onInterest looksUp onMiss onData'],
    ['an upper border', UP, 'mid', 'near', 'onInterest looksUp onMiss onLeave onEnter onData'],
    ['a core router', NEAR, 'up', 'gate', 'onInterest looksUp onMiss onData'],
    ['a gateway', GATE, 'near', 'origin', 'onInterest looksUp onMiss onOriginData onData'],
  ])('a miss and its Data at %s', (_, id, below, above, expected) => {
    const calls = callsAt(id, (router) => {
      router.interest(below);
      router.data(above);
    });
    expect(calls).toBe(expected);
  });

  test.each([
    ['a lower border', LOW, 'mid', 'origin'],
    ['an upper border', UP, 'near', 'mid'],
    ['a gateway', GATE, 'far', 'near'],
  ])('%s runs no hook of its role for traffic that goes the other way', (_, id, from, to) => {
    const act = (router) => {
      router.interest(from);
      router.data(to);
      expect(router.traffic()).toEqual([`interest to ${to}`, `data to ${from}`]);
    };
    expect(callsAt(id, act, { sites: [{ router: LOW }] })).toBe('onInterest looksUp onMiss onData');
  });

  test('a hit', () => {
    const calls = callsAt(MID, (router) => {
      router.hold(A);
      router.interest('low', { steering: nextLeg(UNSTEERED, MID) });
    });
    expect(calls).toBe('onInterest looksUp onHit');
  });

  test('a miss at the waypoint', () => {
    const calls = callsAt(FAR, (router) => router.interest('near', { steering: nextLeg(UNSTEERED, FAR) }));
    expect(calls).toBe('onInterest looksUp onWaypoint onMiss');
  });

  test.each([FAR, NO_ROUTER])('an Interest once steered to %i leaves its domain without `onLeave`', (to) => {
    const calls = callsAt(UP, (router) => router.interest('mid', { steering: nextLeg(UNSTEERED, to) }));
    expect(calls).toBe('onInterest looksUp onMiss');
  });

  test.each([
    ['user', 'other user'],
    ['mid', 'user'],
    ['user', 'mid'],
  ])('Data for %s and %s is delivered once, before it branches', (...senders) => {
    const calls = callsAt(LOW, (router) => {
      for (const from of senders) router.interest(from);
      router.data('mid');
    });
    expect(calls.slice(calls.indexOf('onData'))).toBe('onData onDeliver onBranch');
  });

  test('Data is delivered if any one of those who joined is a user, and not otherwise', () => {
    const waitingAtLow = (...senders) =>
      callsAt(LOW, (router) => {
        senders.forEach((from, token) => router.interest(from, { token }));
        router.data('mid');
      });
    expect(waitingAtLow('mid', 'mid', 'user')).toContain('onDeliver');
    expect(waitingAtLow('mid', 'mid', 'mid')).not.toContain('onDeliver');
  });

  test('Data on its direct way through a lower border is not delivered there', () => {
    expect(callsAt(LOW, (router) => router.data('mid', { replyTo: SIDE }))).toBe('onData');
  });

  test("a push goes to the hook of the router's role, in place of the common one", () => {
    expect(callsAt(MID, (router) => router.push('up'))).toBe('edge.onPush');
    expect(callsAt(NEAR, (router) => router.push('up'))).toBe('core.onPush');
  });
});

describe('faulty hooks are refused as the router starts', () => {
  const hook = () => undefined;

  test.each([
    ['onDate', { onDate: hook }, 'onData'],
    ['onRequest', { onRequest: hook }, 'lowerBorder'],
    ['lowerBorder.onDelivery', { lowerBorder: { onDelivery: hook } }, 'lowerBorder.onDeliver'],
    ['edge.onData', { edge: { onData: hook } }, 'edge.onPush'],
    ['upperBorder.onLeft', { upperBorder: { onLeft: hook } }, 'upperBorder.onLeave'],
    ['core.onSpill', { core: { onSpill: hook } }, 'core.onPush'],
    ['gateway.onData', { gateway: { onData: hook } }, 'gateway.onOriginData'],
    ['onMessage.hullo', { onMessage: { hullo: hook } }, 'onMessage.hello'],
  ])('%s is unknown, and the error names a known one', (name, hooks, known) => {
    const start = () => new TestRouter(MID, { hooks, spec: { messages: { hello: {} } } });
    expect(start).toThrow(`hook "${name}"`);
    expect(start).toThrow(new RegExp(`${known}\\b`));
  });

  test.each([undefined, null, 3])('%s in place of the hooks', (hooks) => {
    expect(() => new TestRouter(MID, { hooks: () => hooks })).toThrow('`hooks` must return an object');
  });
});

test('`stateBits` runs only when the state is measured, and a router that is down has none', () => {
  let calls = 0;
  const router = new TestRouter(MID, { hooks: { stateBits: () => 8 * ++calls } });
  router.interest('low');
  router.data('up');
  expect(router.stateBits()).toBe(8);
  router.stop();
  expect([router.stateBits(), new TestRouter(MID).stateBits()]).toEqual([undefined, undefined]);
});

describe('a function that returns a promise is refused by name', () => {
  const later = () => Promise.resolve();
  const refusal = (name) => new RegExp(`${name}.*promise`);

  /** Takes a router through every hook that its roles have. */
  function exercise(router, below, above) {
    router.interest(below, { token: 1 });
    router.interest(below, { token: 2 });
    router.data(above);
    router.interest(below, { steering: nextLeg(UNSTEERED, router.id) });
    router.hold(A);
    router.interest(below);
    router.push(below, { source: SIDE });
    router.control(below, { kind: 'hello', body: {}, source: SIDE });
    router.stateBits();
  }

  const COMMON = [
    'onInterest',
    'looksUp',
    'onHit',
    'onWaypoint',
    'onMiss',
    'onData',
    'onBranch',
    'stateBits',
  ];

  test.each([
    ...COMMON.map((name) => [name, { [name]: later }, MID, 'low', 'up']),
    ['onPush', { edge: { onPush: later } }, MID, 'low', 'up'],
    ['onPush', { core: { onPush: later } }, NEAR, 'up', 'gate'],
    ['onMessage', { onMessage: { hello: later } }, MID, 'low', 'up'],
    ['lowerBorder.onRequest', { lowerBorder: { onRequest: later } }, LOW, 'user', 'mid'],
    ['lowerBorder.onDeliver', { lowerBorder: { onDeliver: later } }, LOW, 'user', 'mid'],
    ['upperBorder.onLeave', { upperBorder: { onLeave: later } }, UP, 'mid', 'near'],
    ['upperBorder.onEnter', { upperBorder: { onEnter: later } }, UP, 'mid', 'near'],
    ['gateway.onOriginData', { gateway: { onOriginData: later } }, GATE, 'near', 'origin'],
  ])('%s', (name, hooks, id, below, above) => {
    const router = new TestRouter(id, { hooks, spec: { messages: { hello: {} } } });
    expect(() => exercise(router, below, above)).toThrow(refusal(name));
  });

  test('hooks and plan', () => {
    expect(() => new TestRouter(MID, { hooks: later })).toThrow(refusal('hooks'));
    expect(() => new TestRouter(MID, { spec: { plan: later } })).toThrow(refusal('plan'));
  });

  test.each(['after', 'every'])('the callback of `%s`', (timer) => {
    const router = new TestRouter(MID);
    router.view[timer](10, later);
    expect(() => router.wait(10)).toThrow(refusal("a timer's callback"));
  });
});
