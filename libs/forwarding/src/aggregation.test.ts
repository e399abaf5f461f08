import { Purpose } from '@icnlab/packets';
import { describe, expect, test } from 'vitest';
import { A, B, FAR, FIELDS, LOW, MID, NEAR } from './test-fixture/network.js';
import { TestRouter } from './test-fixture/test-router.js';

describe('aggregation', () => {
  test('Interests for one name go on once, and each sender gets Data that answers its own', () => {
    const router = new TestRouter(MID);
    router.interest('low', { request: 1, purpose: Purpose.placement });
    router.interest('side', { request: 2 });
    expect(router.traffic()).toEqual(['interest to up']);
    expect(router.counters).toMatchObject({ misses: 1, interestsSent: 1 });

    router.data('up', { source: NEAR, hops: 2, request: 1, purpose: Purpose.placement });
    const both = { type: 'data', name: A, source: NEAR, hops: 3, sizeBytes: router.deployment.sizes.data(A) };
    expect(router.sent()).toMatchObject([
      { ...both, to: 'low', request: 1, purpose: Purpose.placement, aggregated: false },
      { ...both, to: 'side', request: 2, purpose: Purpose.request, aggregated: true },
    ]);
    expect(router.pending()).toEqual([]);
  });

  test('Interests for different names do not wait for each other', () => {
    const router = new TestRouter(MID);
    router.interest('low', { name: A });
    router.interest('side', { name: B });
    router.data('up', { name: B });
    expect(router.traffic()).toEqual(['interest to up', 'interest to up', 'data to side']);
    expect(router.pending()).toEqual([A]);
  });

  test('users behind one face are told apart by their tokens', () => {
    const router = new TestRouter(LOW);
    for (const token of [5, 6, 7]) router.interest('user', { token });
    router.data('mid');
    expect(router.sent().slice(1)).toMatchObject([{ token: 5 }, { token: 6 }, { token: 7 }]);
  });

  test('a sender that asks again gets its Data once', () => {
    const router = new TestRouter(MID);
    for (const from of ['low', 'side', 'low', 'side']) router.interest(from);
    router.data('up');
    expect(router.traffic()).toEqual(['interest to up', 'data to low', 'data to side']);
  });

  test('those who were answered are not answered again with the next entry', () => {
    const router = new TestRouter(MID);
    router.interest('low');
    router.interest('side');
    router.data('up');
    router.sent();
    router.interest('low');
    router.data('up');
    expect(router.traffic()).toEqual(['interest to up', 'data to low']);
  });

  test("each branch echoes its own Interest's fields, and `onBranch` changes that branch alone", () => {
    const router = new TestRouter(LOW, {
      spec: { fields: FIELDS },
      hooks: { onBranch: ({ fields }) => void (fields.told += fields.echoed) },
    });
    for (const token of [1, 2, 3]) router.interest('user', { token, fields: { echoed: token } });
    router.data('mid', { fields: { echoed: 1, told: 10 } });
    expect(router.sent().slice(1)).toMatchObject([
      { token: 1, fields: { echoed: 1, told: 10 } },
      { token: 2, fields: { echoed: 2, told: 12 } },
      { token: 3, fields: { echoed: 3, told: 13 } },
    ]);
  });
});

describe('a known nonce', () => {
  test.each([
    ['was forwarded', 1],
    ['joined it', 2],
  ])('of the Interest that %s gets a Duplicate Nack if it returns by another face', (_, nonce) => {
    const router = new TestRouter(MID);
    router.interest('low', { nonce: 1 });
    router.interest('side', { nonce: 2 });
    router.interest('up', { nonce });
    router.data('up');
    expect(router.traffic()).toEqual([
      'interest to up',
      'duplicate nack to up',
      'data to low',
      'data to side',
    ]);
  });

  test('is no loop on the same face, or under another name', () => {
    const router = new TestRouter(MID);
    router.interest('low', { name: A, nonce: 1 });
    router.interest('low', { name: A, nonce: 1 });
    router.interest('side', { name: B, nonce: 1 });
    expect(router.traffic()).toEqual(['interest to up', 'interest to up']);
  });
});

describe('retransmission', () => {
  test.each([
    { firstMs: 1000, secondMs: 1000, afterMs: 499, forwarded: false },
    { firstMs: 1000, secondMs: 1000, afterMs: 500, forwarded: true },
    { firstMs: 1000, secondMs: 200, afterMs: 99, forwarded: false },
    { firstMs: 1000, secondMs: 200, afterMs: 100, forwarded: true },
    { firstMs: 1000, secondMs: 1001, afterMs: 0, forwarded: true },
  ])(
    'an Interest of $secondMs ms, $afterMs ms after one of $firstMs ms, is forwarded: $forwarded',
    ({ firstMs, secondMs, afterMs, forwarded }) => {
      const router = new TestRouter(MID);
      router.wait(7000);
      router.interest('low', { lifetimeMs: firstMs });
      router.sent();
      router.wait(afterMs);
      router.interest('side', { lifetimeMs: secondMs });
      expect(router.traffic()).toEqual(forwarded ? ['interest to up'] : []);
    },
  );

  test('a name in steady demand goes on again once every half lifetime', () => {
    const router = new TestRouter(LOW, { interestLifetimeMs: 1000 });
    for (let timeMs = 0; timeMs < 1600; timeMs += 100) {
      router.interest('user', { token: timeMs, request: timeMs });
      router.wait(100);
    }
    expect(router.sent().map(({ request }) => request)).toEqual([0, 500, 1000, 1500]);
    expect(router.pending()).toEqual([A]);
  });

  test('a sender that retransmits gets its Data once', () => {
    const router = new TestRouter(MID);
    router.interest('low');
    router.wait(2000);
    router.interest('low');
    router.data('up');
    expect(router.traffic()).toEqual(['interest to up', 'interest to up', 'data to low']);
  });

  test('all who waited before still get Data, and only those who joined count as aggregated', () => {
    const branches = [];
    const router = new TestRouter(LOW, {
      spec: { fields: FIELDS },
      hooks: { onBranch: ({ fields }) => void branches.push(fields.echoed) },
    });
    router.interest('user', { token: 1, fields: { echoed: 1 } });
    router.interest('user', { token: 2, fields: { echoed: 2 } });
    router.wait(2000);
    router.interest('user', { token: 3, fields: { echoed: 3 } });
    router.sent();
    router.data('mid', { fields: { echoed: 3 } });
    expect(router.sent().toSorted((a, b) => a.token - b.token)).toMatchObject([
      { token: 1, aggregated: false },
      { token: 2, aggregated: true, fields: { echoed: 2 } },
      { token: 3, aggregated: false, fields: { echoed: 3 } },
    ]);
    expect(branches).toEqual([2]);
  });

  test('it takes the present route, and its Data is expected from there', () => {
    const router = new TestRouter(FAR, { sites: [{ router: NEAR }] });
    router.interest('gate');
    router.wait(2000);
    router.routeAround([FAR, NEAR]);
    router.interest('user');
    expect(router.traffic()).toEqual(['interest to near', 'interest to gate']);
    router.data('gate');
    expect(router.traffic().sort()).toEqual(['data to gate', 'data to user']);
  });
});
