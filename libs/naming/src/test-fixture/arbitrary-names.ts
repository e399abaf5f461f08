import fc from 'fast-check';
import { Component, Name } from '../index.js';

/** Short values of a few awkward bytes, so that names often collide or nearly do. */
const value = fc.oneof(
  { weight: 5, arbitrary: fc.array(fc.constantFrom(0, 0x25, 0x2e, 0x2f, 0x3d, 0x61), { maxLength: 3 }) },
  { weight: 3, arbitrary: fc.array(fc.nat(255), { maxLength: 9 }) },
  { weight: 1, arbitrary: fc.integer({ min: 251, max: 255 }).map((length) => Array(length).fill(0x62)) },
);

const component = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .tuple(fc.constantFrom(8, 8, 8, 32, 50, 52, 54, 56, 58, 252, 253, 65535), value)
      .map(([type, bytes]) => new Component(type, Uint8Array.from(bytes))),
  },
  fc.maxSafeNat().map(Component.segment),
  fc
    .tuple(fc.constantFrom(1, 2), fc.uint8Array({ minLength: 32, maxLength: 32 }))
    .map(([type, digest]) => new Component(type, digest)),
);

/** Names with every kind of component. */
export const anyName = fc.array(component, { maxLength: 4 }).map((components) => new Name(components));
