import { InputError } from '@icnlab/input';
import { Name, NO_NAME } from '@icnlab/naming';
import { LOCAL_FACE, NO_REQUEST, NO_ROUTER, Purpose } from '@icnlab/packets';
import { describe, expect, test } from 'vitest';
import {
  A,
  B,
  BRIEF,
  C,
  catalogueOf,
  FAR,
  FIELDS,
  GATE,
  LOW,
  MID,
  NEAR,
  network,
  SIDE,
  UP,
} from './test-fixture/network.js';
import { spyHooks } from './test-fixture/spy-hooks.js';
import { TestRouter } from './test-fixture/test-router.js';

describe.each([
  ['unobserved', false],
  ['while steps are traced', true],
])('keeping Data, %s', (_, traced) => {
  /** Fetches a name through a router that holds others, and calls `keep` with the given callbacks. */
  function keep(name, { held = [], onVictim, pickVictim, ...options }) {
    let kept;
    const hooks = (view) => ({ onData: (data) => void (kept = view.keep(data.name, onVictim, pickVictim)) });
    const router = new TestRouter(MID, { hooks, ...options });
    if (traced) router.trace();
    router.interest('low', { name });
    router.hold(...held);
    router.data('up', { name });
    return { kept, names: router.store.names().sort() };
  }

  test("stores it, at the cost of the policy's victim if the store is full", () => {
    expect(keep(C, { held: [A] })).toEqual({ kept: true, names: [A, C] });
    expect(keep(C, { held: [A, B] })).toEqual({ kept: true, names: [B, C] });
  });

  test('fails if it is held already, or there is no store', () => {
    expect(keep(A, { held: [A, B] })).toEqual({ kept: false, names: [A, B] });
    expect(keep(A, { capacity: { amount: 0, unit: 'objects' } })).toEqual({ kept: false, names: [] });
  });

  test('lets the strategy pick the victim and hear of it', () => {
    const victims = [];
    const result = keep(C, {
      held: [A, B],
      pickVictim: () => B,
      onVictim: (name) => void victims.push(name),
    });
    expect([result, victims]).toEqual([{ kept: true, names: [A, C] }, [B]]);
  });
});

describe('only content that has just arrived can be kept', () => {
  const REFUSAL = '`keep` stores the Data or push that has just arrived';

  test('not another name', () => {
    const router = new TestRouter(MID, { hooks: (view) => ({ onData: () => void view.keep(B) }) });
    router.interest('low', { name: A });
    expect(() => router.data('up', { name: A })).toThrow(REFUSAL);
  });

  test("not an Interest's name, even just after its Data has passed", () => {
    const router = new TestRouter(MID, { hooks: (view) => ({ onMiss: ({ name }) => void view.keep(name) }) });
    router.data('up');
    expect(() => router.interest('low')).toThrow(REFUSAL);
  });

  test('not later, from a timer or a message', () => {
    const router = new TestRouter(MID, {
      spec: { messages: { hello: {} } },
      hooks: (view) => ({
        onPush: ({ name }) => view.after(0, () => void view.keep(name)),
        onMessage: { hello: () => void view.keep(A) },
      }),
    });
    router.push('up', { name: A });
    expect(() => router.wait(0)).toThrow(REFUSAL);
    router.push('up', { name: A });
    expect(() => router.control('up', { kind: 'hello', body: {} })).toThrow(REFUSAL);
  });
});

describe('the store', () => {
  test('`holds` and `held` tell what is there, without the policy noticing', () => {
    const router = new TestRouter(MID);
    router.hold(A, B);
    expect([A, C].map((name) => router.view.holds(name))).toEqual([true, false]);
    router.hold(C);
    expect(router.view.held().sort()).toEqual([B, C]);
  });

  test.each([
    ['discard', 0],
    ['evict', 1],
  ])('`%s` removes a copy, tells whether there was one, and counts %i evictions', (remove, evictions) => {
    const router = new TestRouter(MID);
    router.hold(A, B);
    expect([router.view[remove](A), router.view[remove](A)]).toEqual([true, false]);
    expect([router.store.names(), router.store.evictions]).toEqual([[B], evictions]);
  });

  test.each([
    ['holds', (view) => view.holds(BRIEF), false],
    ['held', (view) => view.held(), []],
    ['freeCapacity', (view) => view.freeCapacity, 2],
    ['discard', (view) => view.discard(BRIEF), false],
    ['evict', (view) => view.evict(BRIEF), false],
  ])('to `%s`, a stale copy is gone', (_, ask, expected) => {
    const router = new TestRouter(MID);
    router.hold(BRIEF);
    router.wait(100);
    expect(ask(router.view)).toEqual(expected);
  });

  test.each([
    [{ amount: 5, unit: 'objects' }, 5, 4],
    [{ amount: 0, unit: 'objects' }, 0, 0],
    // The mean size is 1,000 bytes, and the copy takes 1,500.
    [{ amount: 8000, unit: 'bytes' }, 8, 6],
  ])('one of %j has room for %i objects, and for %i after a copy', (capacity, whole, free) => {
    const catalogue = catalogueOf({ sizeBytes: 1500 }, { sizeBytes: 500 });
    const router = new TestRouter(MID, { capacity, catalogue });
    expect(router.view.freeCapacity).toBe(whole);
    router.hold(A);
    expect([router.view.capacity, router.view.freeCapacity]).toEqual([whole, free]);
  });
});

describe('what a router knows', () => {
  test('its own number, the facts of the run, and the size of every store', () => {
    const capacities = network.ids.map((_, router) => ({ amount: 10 * router, unit: 'objects' }));
    const { view, deployment } = new TestRouter(UP, { capacities });
    expect([view.id, view.capacity, view.capacityOf(FAR)]).toEqual([UP, 10 * UP, 10 * FAR]);
    for (const fact of ['network', 'catalogue', 'demand']) expect(view[fact]).toBe(deployment[fact]);
  });

  test('who is behind each face', () => {
    const router = new TestRouter(GATE);
    const faces = [...['near', 'far', 'origin', 'user'].map((peer) => router.face(peer)), LOCAL_FACE];
    const { view } = router;
    expect(view.neighbours).toEqual([NEAR, FAR]);
    expect(faces.map((face) => view.neighbourAt(face))).toEqual([NEAR, FAR, NO_ROUTER, NO_ROUTER, NO_ROUTER]);
    expect(faces.map((face) => view.isUserFace(face))).toEqual([false, false, false, true, false]);
  });

  test('the present routes, which follow failures', () => {
    const router = new TestRouter(NEAR);
    const routes = () => [LOW, GATE, NEAR].map((to) => [router.view.nextHop(to), router.view.hopsTo(to)]);
    expect(routes()).toEqual([
      [UP, 3],
      [GATE, 1],
      [NO_ROUTER, 0],
    ]);
    router.routeAround(MID, [NEAR, GATE]);
    expect(routes()).toEqual([
      [NO_ROUTER, -1],
      [FAR, 2],
      [NO_ROUTER, 0],
    ]);
  });

  test("the gateway of each name's origin", () => {
    const sites = [
      { router: GATE, prefixes: [Name.parse('/0')] },
      { router: SIDE, prefixes: [Name.parse('/1')] },
    ];
    const { view } = new TestRouter(MID, { sites });
    expect([A, B, C].map((name) => view.gatewayOf(name))).toEqual([GATE, SIDE, NO_ROUTER]);
  });

  test("each link's backlog, which is 0 if the host cannot tell", () => {
    const host = { backlogMs: (face) => 10 * face };
    expect(new TestRouter(MID, { host }).view.backlogMs(2)).toBe(20);
    expect(new TestRouter(MID).view.backlogMs(2)).toBe(0);
  });

  test.each([-2, 1.5, network.size, undefined])('that there is no router number %s', (number) => {
    const { view, deployment } = new TestRouter(MID, {
      spec: { messages: { hello: {} }, oracle: true },
      host: { heldAt: () => true },
    });
    const calls = [
      () => view.nextHop(number),
      () => view.hopsTo(number),
      () => view.steer(deployment.interest(A, 1), number),
      () => view.push(A, number),
      () => view.send(number, 'hello', {}),
      () => view.heldAt(number, A),
    ];
    for (const call of calls) expect(call).toThrow(`there is no router number ${number}`);
  });
});

test('the random stream repeats, and differs from router to router, seed to seed and strategy to strategy', () => {
  const draw = (id, options) => new TestRouter(id, options).view.random.int32();
  expect(draw(MID)).toBe(draw(MID));
  const draws = [draw(MID), draw(UP), draw(MID, { seed: 2 }), draw(MID, { spec: { id: 'other' } })];
  expect(new Set(draws).size).toBe(4);
});

describe('a prefetch', () => {
  test('is placement traffic with the given fields, and its Data reaches `onData` and goes no further', () => {
    const { hooks, calls } = spyHooks();
    const router = new TestRouter(LOW, { spec: { fields: FIELDS }, hooks });
    router.view.prefetch(B, { asked: 4 });
    expect(calls).toEqual([]);
    router.wait(0);
    router.data('mid', { name: B });
    expect(router.sent()).toMatchObject([
      { type: 'interest', name: B, purpose: Purpose.placement, request: NO_REQUEST, fields: { asked: 4 } },
    ]);
    expect(calls).toEqual(['onInterest', 'looksUp', 'onMiss', 'onData']);
    expect([router.pending(), router.counters.misses]).toEqual([[], 0]);
  });

  test('has a nonce of its own', () => {
    const router = new TestRouter(MID);
    for (const name of [A, B]) router.view.prefetch(name);
    router.wait(0);
    expect(new Set(router.sent().map(({ nonce }) => nonce)).size).toBe(2);
  });

  test('of a name that is held, or has no route, sends nothing', () => {
    const router = new TestRouter(MID);
    router.hold(A);
    router.routeAround(GATE);
    for (const name of [A, B]) router.view.prefetch(name);
    router.wait(0);
    expect(router.sent()).toEqual([]);
    expect(router.counters).toMatchObject({ hits: 0, misses: 0, nacksSent: 0 });
  });

  test('that is refused upstream passes the Nack only to those who joined it', () => {
    const router = new TestRouter(MID);
    router.view.prefetch(A);
    router.wait(0);
    router.interest('low');
    router.nack('up', { nonce: router.sent()[0].nonce });
    expect(router.traffic()).toEqual(['no-route nack to low']);
  });
});

test('declared counters start at 0 and add up, and any other is refused', () => {
  const { view, counters } = new TestRouter(MID, {
    spec: { counters: { spills: 'Spills', idle: 'Unused' } },
  });
  view.count('spills');
  view.count('spills', 4);
  expect(Object.fromEntries(counters.strategy)).toEqual({ spills: 5, idle: 0 });
  expect(() => view.count('spils')).toThrow('"spils" is not among the strategy\'s `counters`');
});

describe("looking into another router's store", () => {
  const host = { heldAt: (router, name) => router === FAR && name !== B };

  test('is open to an oracle', () => {
    const { view } = new TestRouter(MID, { spec: { oracle: true }, host });
    expect([A, B, NO_NAME].map((name) => view.heldAt(FAR, name))).toEqual([true, false, false]);
    expect(view.heldAt(NEAR, A)).toBe(false);
  });

  test('is refused to any other strategy', () => {
    expect(() => new TestRouter(MID, { host }).view.heldAt(FAR, A)).toThrow('`oracle: true`');
  });

  test('needs a host that can, or the oracle is refused before it starts', () => {
    const start = () => new TestRouter(MID, { spec: { oracle: true } });
    expect(start).toThrow(InputError);
    expect(start).toThrow('trial is an oracle');
  });
});
