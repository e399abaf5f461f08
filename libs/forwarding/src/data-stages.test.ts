import { nextLeg, UNSTEERED } from '@icnlab/packets';
import { describe, expect, test } from 'vitest';
import { A, B, FAR, GATE, LOW, MID, NEAR, UP } from './test-fixture/network.js';
import { spyHooks } from './test-fixture/spy-hooks.js';
import { TestRouter } from './test-fixture/test-router.js';

const STEERED = nextLeg(UNSTEERED, FAR);

describe('Data', () => {
  test.each([
    ['a lower border', LOW, 'user', 'mid'],
    ['an upper border', UP, 'mid', 'near'],
    ['a gateway', GATE, 'far', 'origin'],
  ])("retraces the Interest's path through %s, which stores nothing unasked", (_, id, below, above) => {
    const router = new TestRouter(id);
    router.interest(below);
    router.sent();
    router.data(above, { hops: 4 });
    expect(router.sent()).toMatchObject([{ type: 'data', to: below, name: A, hops: 5, aggregated: false }]);
    expect([router.pending(), router.store.size, router.counters.unsolicitedData]).toEqual([[], 0, 0]);
  });

  test('shows the strategy where it came from', () => {
    const seen = [];
    const router = new TestRouter(MID, { hooks: { onData: (data) => void seen.push({ ...data }) } });
    router.interest('low');
    router.data('up', { source: NEAR, hops: 2 });
    expect(seen).toMatchObject([{ name: A, source: NEAR, hops: 2, face: router.face('up') }]);
  });

  test.each([
    ['for a name that nobody asked for', 'up', { name: B }],
    ['from a face that was not asked', 'side', {}],
    ['with another steering', 'up', { steering: STEERED }],
  ])('%s is dropped unseen, and the Interest goes on waiting', (_, from, data) => {
    const { hooks, calls } = spyHooks();
    const router = new TestRouter(MID, { hooks });
    router.interest('low');
    router.data(from, data);
    expect(router.traffic()).toEqual(['interest to up']);
    expect(calls).not.toContain('onData');
    expect([router.pending(), router.counters.unsolicitedData]).toEqual([[A], 1]);
  });

  test('that comes twice is passed on once', () => {
    const router = new TestRouter(MID);
    router.interest('low');
    router.data('up');
    router.data('up');
    expect(router.traffic()).toEqual(['interest to up', 'data to low']);
  });
});

describe('a Nack', () => {
  test('reaches everybody who waits, each with the marks of their own Interest, and ends the entry', () => {
    const router = new TestRouter(LOW);
    const first = { nonce: 1, token: 11, request: 21, lifetimeMs: 4000 };
    const second = { nonce: 2, token: 12, request: 22, lifetimeMs: 200 };
    router.interest('user', first);
    router.interest('other user', second);
    router.sent();
    router.nack('mid', { nonce: 1, reason: 'congestion' });
    const { sizes } = router.deployment;
    const both = { type: 'nack', name: A, reason: 'congestion' };
    expect(router.sent()).toMatchObject([
      { ...both, ...first, to: 'user', sizeBytes: sizes.nack(A, 4000) },
      { ...both, ...second, to: 'other user', sizeBytes: sizes.nack(A, 200) },
    ]);
    expect([router.pending(), router.counters.nacksSent]).toEqual([[], 2]);
  });

  test.each([
    ['for another name', 'up', { nonce: 1, name: B }],
    ['for another steering', 'up', { nonce: 1, steering: STEERED }],
    ['for an Interest that was not forwarded', 'up', { nonce: 2 }],
    ['from a face that was not asked', 'side', { nonce: 1 }],
  ])('%s is ignored', (_, from, nack) => {
    const router = new TestRouter(MID);
    router.interest('low', { nonce: 1 });
    router.interest('side', { nonce: 2 });
    router.nack(from, nack);
    expect([router.traffic(), router.pending()]).toEqual([['interest to up'], [A]]);
  });

  test('counts only for the Interest that was forwarded last', () => {
    const router = new TestRouter(MID);
    router.interest('low', { nonce: 1 });
    router.wait(2000);
    router.interest('low', { nonce: 2 });
    router.sent();
    router.nack('up', { nonce: 1 });
    expect(router.sent()).toEqual([]);
    router.nack('up', { nonce: 2 });
    expect(router.sent()).toMatchObject([{ type: 'nack', to: 'low', nonce: 2 }]);
  });

  test('bears the newest nonce of a sender that joined twice', () => {
    const router = new TestRouter(MID);
    router.interest('low', { nonce: 1 });
    router.interest('side', { nonce: 2 });
    router.interest('side', { nonce: 3 });
    router.nack('up', { nonce: 1 });
    expect(router.sent().slice(1)).toMatchObject([
      { to: 'low', nonce: 1 },
      { to: 'side', nonce: 3 },
    ]);
  });
});
