import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { InputError } from './input-error.js';
import { parseNumber } from './number.js';
import { bandwidthSchema, bytesSchema, durationSchema } from './quantity-schemas.js';
import { parseBitsPerSecond, parseBytes, parseDurationMs } from './quantity.js';

test.each(
  Object.entries({
    '1.5': 1.5,
    '1,5': 1.5,
    '0,125': 0.125,
    '1.000': 1,
    '1 000': 1000,
    '1,000,000': 1e6,
    '1.234,5': 1234.5,
    '1,234.5': 1234.5,
    "1'000": 1000,
    '−2': -2,
    '1E+03': 1000,
    '１２': 12,
  }),
)('the number %j is %d', (text, value) => expect(parseNumber(text)).toBe(value));

test.each(
  Object.entries({
    '500s': 5e5,
    '500': 5e5,
    '1,5 s': 1500,
    '1.1 s': 1100,
    '2 min': 12e4,
    '250us': 0.25,
    '250 µs': 0.25,
    '250μs': 0.25,
    '10 MS': 10,
    '1e3 ms': 1000,
    '1\u00a0h': 36e5,
    '2 days': 1728e5,
    '0': 0,
  }),
)('the duration %j is %d ms', (text, ms) => expect(parseDurationMs(text)).toBe(ms));

test.each(
  Object.entries({
    '64 MB': 64e6,
    '64mb': 64e6,
    '10 kB': 1e4,
    '1.5 KiB': 1536,
    '1GiB': 2 ** 30,
    '100 bytes': 100,
    '1500': 1500,
  }),
)('the size %j is %d bytes', (text, bytes) => expect(parseBytes(text)).toBe(bytes));

test.each(
  Object.entries({
    '100 Mbps': 1e8,
    '100Mbit/s': 1e8,
    '100 mbps': 1e8,
    '100 Mbit / s': 1e8,
    '1.5 Gb/s': 1.5e9,
    '10kbps': 1e4,
    '2 MB/s': 16e6,
    '1MBps': 8e6,
    '9600': 9600,
    Unlimited: Infinity,
  }),
)('the bandwidth %j is %d bit/s', (text, bps) => expect(parseBitsPerSecond(text)).toBe(bps));

test.each([
  ['1,000 ms', parseDurationMs, 'ambiguous: write 1000 or 1.000'],
  ['-5 s', parseDurationMs, 'negative'],
  ['5 MB', parseDurationMs, 'expected a duration'],
  ['1 5 s', parseDurationMs, 'not a number'],
  ['', parseDurationMs, 'expected a duration'],
  ['1e308 d', parseDurationMs, 'too large'],
  ['64 Mb', parseBytes, 'means bits'],
  ['10k', parseBytes, 'expected a size'],
  ['1.5 bytes', parseBytes, 'whole number'],
  ['100 MBPS', parseBitsPerSecond, 'bits or bytes'],
  ['100 MB', parseBitsPerSecond, 'expected a bandwidth'],
  ['0 Mbps', parseBitsPerSecond, 'above zero'],
])('%j is refused', (text, parse, cause) => expect(() => parse(text)).toThrow(cause));

test('any text gives a quantity or an InputError', () => {
  const piece = fc.constantFrom(...'0 1 000 , . e - s ms M k B b ps /s'.split(' '), ' ');
  fc.assert(
    fc.property(
      fc.string({ unit: piece }),
      fc.constantFrom(parseDurationMs, parseBytes, parseBitsPerSecond),
      (text, parse) => {
        try {
          const value = parse(text);
          return value >= 0 && value < Infinity;
        } catch (error) {
          return error instanceof InputError;
        }
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test('schemas take bare numbers, report at their key and publish their defaults', () => {
  const schema = z.strictObject({
    wait: durationSchema.prefault('5s'),
    size: bytesSchema,
    rate: bandwidthSchema,
  });
  expect(schema.parse({ size: 10, rate: '1 kbps' })).toEqual({ wait: 5000, size: 10, rate: 1000 });
  expect(schema.safeParse({ wait: 2, size: -1, rate: true }).error?.issues).toMatchObject([
    { path: ['size'], message: 'must not be negative, but is "-1"' },
    { path: ['rate'], message: 'expected a bandwidth such as "100 Mbps"' },
  ]);
  expect(z.toJSONSchema(schema, { io: 'input' }).properties?.wait).toMatchObject({ default: '5s' });
});
