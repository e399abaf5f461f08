import { NO_NAME } from '@icnlab/naming';
import { nextLeg, NO_REQUEST, NO_ROUTER, UNSTEERED } from '@icnlab/packets';
import { expect, test } from 'vitest';
import { A, B, C, catalogueOf, FAR, GATE, LOW, MID, NEAR, SIDE, UP } from './test-fixture/network.js';
import { TestRouter } from './test-fixture/test-router.js';

const NO_FACE = -1;

function traced(id, options) {
  const router = new TestRouter(id, options);
  return { router, steps: router.trace() };
}

test('a step says when and where it was taken, for which name and request, and on which face', () => {
  const { router, steps } = traced(MID);
  router.wait(5);
  router.interest('low', { name: B, request: 7 });
  const both = { timeMs: 5, router: MID, name: B, request: 7, peer: NO_ROUTER, detail: undefined };
  expect(steps).toEqual([
    { ...both, action: 'miss', face: router.face('low') },
    { ...both, action: 'send-interest', face: router.face('up') },
  ]);
});

test('a hit, and a store that is passed by', () => {
  const { router, steps } = traced(MID, { hooks: { looksUp: ({ name }) => name === A } });
  router.hold(A);
  router.interest('side', { name: A });
  router.interest('side', { name: B });
  const face = router.face('side');
  expect(steps).toMatchObject([
    { action: 'hit', name: A, face },
    { action: 'send-data', name: A, face },
    { action: 'skip-store', name: B, face },
    { action: 'send-interest', name: B },
  ]);
});

test.each([
  ['send-data', undefined, (router) => router.data('up', { request: 1 })],
  ['send-nack', 'congestion', (router) => router.nack('up', { nonce: 1, reason: 'congestion' })],
])('after aggregation, each `%s` is put down to the request that it answers', (action, detail, reply) => {
  const { router, steps } = traced(MID);
  router.interest('low', { request: 1, nonce: 1 });
  router.interest('side', { request: 2 });
  reply(router);
  expect(steps.slice(3)).toMatchObject([
    { action: 'aggregate', name: A, request: 2, face: router.face('side') },
    { action, detail, name: A, request: 1, face: router.face('low') },
    { action, detail, name: A, request: 2, face: router.face('side') },
  ]);
});

test('an expiry is put down to the request that waited, not to the one that finds it', () => {
  const { router, steps } = traced(MID);
  router.interest('low', { request: 1, lifetimeMs: 100 });
  router.wait(101);
  router.interest('low', { request: 2 });
  expect(steps.slice(-2)).toMatchObject([
    { action: 'expire', name: A, request: 1, face: NO_FACE },
    { action: 'send-interest', request: 2 },
  ]);
});

test('steering and release name the waypoint', () => {
  const hooks = (view) => ({ onMiss: (interest) => view.steer(interest, interest.name === A ? SIDE : MID) });
  const { router, steps } = traced(MID, { hooks });
  router.interest('low', { name: A, steering: nextLeg(UNSTEERED, MID) });
  router.interest('low', { name: B });
  expect(steps.filter(({ face }) => face === NO_FACE)).toMatchObject([
    { action: 'release', name: A, peer: MID },
    { action: 'steer', name: A, peer: SIDE },
    { action: 'release', name: B, peer: MID },
  ]);
});

test('each drop gives its reason', () => {
  const { router, steps } = traced(NEAR, { spec: { messages: { hello: {} } } });
  router.routeAround(UP, GATE);
  router.data('far', { name: A });
  router.data('far', { name: B, replyTo: LOW });
  router.interest('far', { name: C, replyTo: FAR });
  router.push('far', { name: A, destination: LOW });
  router.control('far', { kind: 'hello', body: {}, destination: MID });
  expect(steps.filter(({ action }) => action !== 'miss')).toMatchObject([
    { action: 'drop', name: A, detail: 'unsolicited', face: router.face('far') },
    { action: 'drop', name: B, detail: 'no-route' },
    { action: 'drop', name: C, detail: 'no-route' },
    { action: 'drop', name: A, detail: 'no-route', peer: LOW },
    { action: 'drop', name: NO_NAME, detail: 'no-route', peer: MID },
  ]);
});

test.each([
  ['an edge router', MID],
  ['a core router', NEAR],
])('pushes and messages at %s name the other end', (_, id) => {
  const { router, steps } = traced(id, { spec: { messages: { hello: {} } } });
  router.push('up', { name: B, source: SIDE, request: 4 });
  router.push('up', { name: C, destination: UP, request: 5 });
  router.control('up', { kind: 'hello', body: {}, destination: UP });
  const face = router.face('up');
  expect(steps).toMatchObject([
    { action: 'receive-push', name: B, face, peer: SIDE, request: 4 },
    { action: 'send-push', name: C, face, peer: UP, request: 5 },
    { action: 'send-control', name: NO_NAME, face, peer: UP, request: NO_REQUEST, detail: 'hello' },
  ]);
});

test('a copy is reported once, before its victims, and not at all if it was held already', () => {
  const { router, steps } = traced(MID, {
    catalogue: catalogueOf({ sizeBytes: 100 }, { sizeBytes: 100 }, { sizeBytes: 200 }),
    capacity: { amount: 200, unit: 'bytes' },
    hooks: (view) => ({ onPush: ({ name }) => void view.keep(name) }),
  });
  for (const name of [A, B, B, C]) router.push('up', { name });
  expect(steps.filter(({ action }) => action !== 'receive-push')).toMatchObject([
    { action: 'store', name: A },
    { action: 'store', name: B },
    { action: 'store', name: C },
    { action: 'evict', name: A },
    { action: 'evict', name: B },
  ]);
});

test("the strategy's removals are steps only if there was a copy, and a prefetch is one", () => {
  const { router, steps } = traced(MID);
  router.hold(A, B);
  for (const name of [A, C]) router.view.discard(name);
  for (const name of [B, C]) router.view.evict(name);
  router.view.prefetch(C);
  expect(steps).toMatchObject([
    { action: 'discard', name: A },
    { action: 'evict', name: B },
    { action: 'prefetch', name: C },
  ]);
});

test('an explanation belongs to the packet in hand, and to none in a timer', () => {
  const hooks = (view) => ({
    onMiss() {
      view.explain('now');
      view.after(1, () => view.explain('later'));
    },
  });
  const { router, steps } = traced(MID, { hooks });
  router.interest('low', { name: B, request: 7 });
  router.wait(1);
  expect(steps.filter(({ action }) => action === 'explain')).toMatchObject([
    { detail: 'now', name: B, request: 7 },
    { detail: 'later', name: NO_NAME, request: NO_REQUEST },
  ]);
});

test('stopping and starting belong to no request', () => {
  const { router, steps } = traced(MID);
  router.interest('low', { request: 7 });
  router.stop();
  router.start();
  expect(steps.slice(2)).toMatchObject([
    { action: 'stop', name: NO_NAME, request: NO_REQUEST },
    { action: 'start', name: NO_NAME, request: NO_REQUEST },
  ]);
});

test('the strategy can tell whether anybody listens, and a listener who leaves hears no more', () => {
  const { router, steps } = traced(MID);
  expect(router.view.explaining).toBe(true);
  router.endTrace();
  router.view.explain('unheard');
  router.interest('low');
  expect([router.view.explaining, steps]).toEqual([false, []]);
});
