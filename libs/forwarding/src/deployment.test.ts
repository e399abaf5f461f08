import { InputError } from '@icnlab/input';
import { nextLeg, NO_ROUTER, Purpose, UNSTEERED } from '@icnlab/packets';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { A, B, catalogueOf, deploy, FAR, FIELDS, GATE, LOW, MID, network } from './test-fixture/network.js';

describe('planning', () => {
  const spec = { params: z.object({ p: z.number().default(3) }), plan: (context) => context };

  test('the plan is made from the static facts and the parameters, or else their defaults', () => {
    const { plan, catalogue, demand } = deploy({ spec, params: { p: 5 } });
    expect(plan.network).toBe(network);
    expect(plan.catalogue).toBe(catalogue);
    expect(plan.demand).toBe(demand);
    expect([plan.params, plan.capacityOf(MID)]).toEqual([{ p: 5 }, 2]);
    expect(deploy({ spec }).plan.params).toEqual({ p: 3 });
  });

  test('its random stream is the same wherever it is made, and follows the seed', () => {
    const draw = (seed) => deploy({ spec, seed }).plan.random.int32();
    expect(draw(1)).toBe(draw(1));
    expect(draw(1)).not.toBe(draw(2));
  });

  test('a strategy can refuse the network', () => {
    const plan = () => {
      throw new InputError('it needs a ring');
    };
    expect(() => deploy({ spec: { plan } })).toThrow('it needs a ring');
  });
});

describe('a store counted in bytes', () => {
  const objectsIn = (amount, sizes) =>
    deploy({
      capacity: { amount, unit: 'bytes' },
      catalogue: catalogueOf(...sizes.map((sizeBytes) => ({ sizeBytes }))),
    }).capacityOf(MID);

  test('holds as many whole objects of the mean size as fit', () => {
    expect(objectsIn(1199, [100, 200, 600])).toBe(3);
    expect(objectsIn(1200, [100, 200, 600])).toBe(4);
  });

  test('takes the mean from all over a large catalogue', () => {
    expect(objectsIn(20_000, [...Array(2000).fill(100), ...Array(2000).fill(300)])).toBe(100);
  });

  test('counts an object as one byte where sizes are unknown or 0', () => {
    expect([objectsIn(50, []), objectsIn(50, [0, 0])]).toEqual([50, 50]);
  });
});

test("the network's origins serve all names, unless sites are given", () => {
  expect(deploy().announcements.sites).toEqual([{ router: GATE }]);
  const catalogue = catalogueOf(...Array(50).fill({}));
  const origins = (seed) => {
    const deployment = deploy({ sites: [{ router: LOW }, { router: FAR }], catalogue, seed });
    return Array.from({ length: 50 }, (_, name) => deployment.interest(name, 1).origin);
  };
  expect(new Set(origins(1))).toEqual(new Set([0, 1]));
  expect(origins(1)).toEqual(origins(1));
  expect(origins(1)).not.toEqual(origins(2));
});

describe('a new Interest', () => {
  test('lives for 4 s, or for the given time in whole milliseconds', () => {
    expect(deploy().interest(A, 1).lifetimeMs).toBe(4000);
    expect(deploy({ interestLifetimeMs: 10.2 }).interest(A, 1).lifetimeMs).toBe(11);
    const deployment = deploy();
    expect(deployment.interest(B, 7, 200)).toMatchObject({
      name: B,
      nonce: 7,
      origin: 0,
      lifetimeMs: 200,
      sizeBytes: deployment.sizes.interest(B, 200),
    });
  });

  test('has fields of its own, at their initial values', () => {
    const deployment = deploy({ spec: { fields: { ...FIELDS, asked: { ...FIELDS.asked, initial: 9 } } } });
    deployment.interest(A, 1).fields.echoed = 1;
    expect(deployment.interest(A, 2).fields).toEqual({ asked: 9, told: 0, echoed: 0 });
  });

  test('takes no field from a strategy that declares none', () => {
    expect(() => (deploy().interest(A, 1).fields.secret = 1)).toThrow(TypeError);
  });
});

describe('Data', () => {
  const deployment = deploy({ spec: { fields: FIELDS } });

  function dataWith(fields) {
    const data = deployment.answer(deployment.interest(B, 1), FAR);
    Object.assign(data.fields, fields);
    return Object.assign(data, { hops: 3 });
  }

  test("echoes its Interest's header", () => {
    const header = {
      steering: nextLeg(UNSTEERED, FAR),
      replyTo: MID,
      token: 5,
      request: 6,
      purpose: Purpose.placement,
    };
    const interest = Object.assign(deployment.interest(B, 1), header);
    interest.fields.echoed = 8;
    expect(deployment.answer(interest, NO_ROUTER)).toMatchObject({
      ...header,
      name: B,
      source: NO_ROUTER,
      hops: 0,
      fields: { echoed: 8 },
      sizeBytes: deployment.sizes.data(B),
    });
  });

  test("is copied for an Interest that joined with that Interest's echo, and its own fields otherwise", () => {
    const data = dataWith({ told: 1, echoed: 2 });
    expect(deployment.branch(data, { asked: 0, told: 0, echoed: 7 })).toMatchObject({
      name: B,
      source: FAR,
      hops: 3,
      sizeBytes: data.sizeBytes,
      aggregated: true,
      fields: { told: 1, echoed: 7 },
    });
  });

  test.each([false, true])('is copied as it is for any other, aggregated upstream: %s', (aggregated) => {
    const data = Object.assign(dataWith({ told: 1, echoed: 2 }), { aggregated });
    const copy = deployment.branch(data, undefined);
    data.fields.echoed = 3;
    expect(copy).toMatchObject({ aggregated, fields: { told: 1, echoed: 2 } });
  });
});
