import { Component, Name } from '@icnlab/naming';
import fc from 'fast-check';

export const RUNS = { seed: 8, numRuns: 200 };

export const optional = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined });

/** Sizes on both sides of each step in the encoding of a length. */
export const bytes = fc.oneof(
  { weight: 5, arbitrary: fc.uint8Array({ maxLength: 12 }) },
  { weight: 1, arbitrary: fc.integer({ min: 240, max: 260 }).map((size) => new Uint8Array(size).fill(size)) },
);

export const integer = fc.oneof(fc.nat(300), fc.nat(70_000), fc.maxSafeNat());

const component = fc
  .tuple(fc.oneof(fc.constantFrom(8, 32, 50, 54, 252, 253), fc.integer({ min: 3, max: 65_535 })), bytes)
  .map(([type, value]) => new Component(type, value));

export const name = fc.array(component, { minLength: 1, maxLength: 5 }).map((parts) => new Name(parts));

export const interest = fc.record({
  name,
  canBePrefix: optional(fc.constant(true)),
  mustBeFresh: optional(fc.constant(true)),
  forwardingHint: optional(fc.array(name, { minLength: 1, maxLength: 1 })),
  nonce: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  lifetimeMs: optional(integer.filter((ms) => ms !== 4000)),
  hopLimit: optional(fc.nat(254)),
});

export const data = fc.record({
  name,
  contentType: optional(fc.integer({ min: 1, max: 2000 })),
  freshnessMs: optional(integer.filter((ms) => ms > 0)),
  finalBlockId: optional(component),
  content: bytes,
});

export const hex = (text: string) => Uint8Array.from(Buffer.from(text.replaceAll(' ', ''), 'hex'));
