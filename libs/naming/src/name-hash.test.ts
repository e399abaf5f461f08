import * as ndnts from '@ndn/packet';
import { mix32 } from '@icnlab/random';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Component, Name, NameHash } from './index.js';
import { anyName } from './test-fixture/arbitrary-names.js';

const video = NameHash.component(NameHash.start, Component.generic('video'));
const hashOf = (object: number, segment: number) =>
  NameHash.finish(NameHash.segment(NameHash.decimal(video, object), segment));

it('is FNV-1a of the bytes that NDNts encodes, scrambled', () => {
  const fnv = (bytes: Uint8Array) =>
    bytes.reduce((hash, byte) => ((hash ^ BigInt(byte)) * 16777619n) % 2n ** 32n, 2166136261n);
  const property = fc.property(anyName, (name) => {
    const peer = new ndnts.Name(name.components.map(({ type, value }) => new ndnts.Component(type, value)));
    expect(name.hash).toBe(mix32(Number(fnv(peer.value))));
  });
  fc.assert(property, { seed: 1 });
});

it('is the same computed a component at a time', () => {
  const numbers = [
    0,
    9,
    10,
    99,
    100,
    255,
    256,
    65535,
    65536,
    1e8,
    2 ** 32 - 1,
    2 ** 32,
    1e15 - 1,
    2 ** 53 - 1,
  ];
  for (const n of numbers) expect(hashOf(n, n)).toBe(Name.parse(`/video/${n}/seg=${n}`).hash);
});

it.each([2, 15, 16, 64])('spreads similar names evenly over %i routers', (routers) => {
  const counts = Array(routers).fill(0);
  for (let i = 0; i < 20_000; i++) counts[hashOf(Math.floor(i / 10), i % 10) % routers]++;
  const expected = 20_000 / routers;
  const chiSquare = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  expect(chiSquare).toBeLessThan(routers - 1 + 5 * Math.sqrt(2 * (routers - 1)));
});
