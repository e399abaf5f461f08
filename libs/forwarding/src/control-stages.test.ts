import { Purpose } from '@icnlab/packets';
import { describe, expect, test } from 'vitest';
import { A, B, FAR, GATE, LOW, MID, NEAR, SIDE, UP } from './test-fixture/network.js';
import { spyHooks } from './test-fixture/spy-hooks.js';
import { TestRouter } from './test-fixture/test-router.js';

const spec = { messages: { hello: { count: 'u8' }, bye: {} } };

describe('a push', () => {
  test('starts on the route to its destination, as placement traffic of its full size', () => {
    const router = new TestRouter(MID);
    router.view.push(B, FAR, 255);
    router.view.push(B, LOW);
    const sizeBytes = router.deployment.sizes.push(B);
    const both = { type: 'push', name: B, source: MID, purpose: Purpose.placement, sizeBytes };
    expect(router.sent()).toMatchObject([
      { ...both, to: 'up', destination: FAR, tag: 255 },
      { ...both, to: 'low', destination: LOW, tag: 0 },
    ]);
  });

  test('is put down to the request that set it off', () => {
    const hooks = (router) => ({ onData: ({ name }) => router.push(name, SIDE) });
    const router = new TestRouter(MID, { hooks });
    router.interest('low', { request: 5 });
    router.data('up', { request: 5 });
    expect(router.sent()[1]).toMatchObject({ type: 'push', request: 5 });
  });

  test.each([-1, 256, 1.5])('cannot have the tag %d', (tag) => {
    expect(() => new TestRouter(MID).view.push(A, UP, tag)).toThrow(`from 0 to 255, not ${tag}`);
  });

  test('for another router is relayed unseen', () => {
    const { hooks, calls } = spyHooks();
    const router = new TestRouter(MID, { hooks });
    router.push('low', { destination: FAR });
    expect(router.sent()).toMatchObject([{ type: 'push', to: 'up', source: LOW, destination: FAR }]);
    expect(calls).toEqual([]);
  });

  test.each([
    ['an edge router', MID, 'up'],
    ['a core router', NEAR, 'up'],
  ])('ends at %s, and is stored only if the strategy keeps it', (_, id, from) => {
    const keeper = new TestRouter(id, {
      hooks: (router) => ({ onPush: ({ name }) => void router.keep(name) }),
    });
    const idler = new TestRouter(id);
    for (const router of [keeper, idler]) router.push(from, { name: B });
    expect([keeper.store.names(), idler.store.names()]).toEqual([[B], []]);
    expect([keeper.sent(), idler.sent()]).toEqual([[], []]);
  });
});

describe('a control message', () => {
  test('starts on the route to its destination, as control traffic of the size of its layout', () => {
    const router = new TestRouter(MID, { spec });
    router.view.send(GATE, 'hello', { count: 3 });
    expect(router.sent()).toMatchObject([
      {
        type: 'control',
        to: 'up',
        kind: 'hello',
        body: { count: 3 },
        source: MID,
        destination: GATE,
        purpose: Purpose.control,
        sizeBytes: router.deployment.sizes.control('hello', { count: 3 }),
      },
    ]);
  });

  test('must be of a declared kind', () => {
    expect(() => new TestRouter(MID, { spec }).view.send(UP, 'hullo', {})).toThrow('"hullo" is not among');
  });

  test('reaches the hook for its kind, at its destination only', () => {
    const heard = [];
    const hooks = { onMessage: { hello: (body, { source, face }) => void heard.push([body, source, face]) } };
    const router = new TestRouter(MID, { spec, hooks });
    router.control('up', { kind: 'hello', body: { count: 1 }, source: FAR });
    router.control('up', { kind: 'bye', body: {} });
    router.control('up', { kind: 'hello', body: { count: 2 }, destination: SIDE });
    expect(heard).toEqual([[{ count: 1 }, FAR, router.face('up')]]);
    expect(router.traffic()).toEqual(['control to side']);
  });

  test('ends at a router whose strategy listens to none', () => {
    const router = new TestRouter(MID, { spec });
    router.control('up', { kind: 'bye', body: {} });
    expect(router.sent()).toEqual([]);
  });

  test('to the router itself crosses no link, and arrives after the sending hook has returned', () => {
    const heard = [];
    const router = new TestRouter(MID, { spec, hooks: { onMessage: { bye: () => void heard.push('bye') } } });
    router.view.send(MID, 'bye', {});
    expect(heard).toEqual([]);
    router.wait(0);
    expect([heard, router.sent()]).toEqual([['bye'], []]);
  });

  test('for a neighbour starts on the link between them, but one that is relayed follows the routes', () => {
    const router = new TestRouter(NEAR, { spec });
    router.routeAround([NEAR, FAR]);
    router.view.send(FAR, 'bye', {});
    router.control('up', { kind: 'bye', body: {}, destination: FAR });
    expect(router.traffic()).toEqual(['control to far', 'control to gate']);
  });
});

test('pushes and messages with no route are dropped', () => {
  const router = new TestRouter(MID, { spec });
  router.routeAround(NEAR);
  router.view.push(A, FAR);
  router.view.send(FAR, 'bye', {});
  expect(router.sent()).toEqual([]);
});
