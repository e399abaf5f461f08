import { z } from 'zod';
import { InputError } from './input-error.js';
import { parseBitsPerSecond, parseBytes, parseDurationMs } from './quantity.js';

type QuantitySchema = z.ZodType<number, string | number>;

function quantitySchema(expected: string, parse: (text: string) => number): QuantitySchema {
  return z.union([z.string(), z.number()], { error: `expected ${expected}` }).transform((value, context) => {
    try {
      return parse(String(value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.issues.push({ code: 'custom', message: error.reason, input: value });
      return z.NEVER;
    }
  });
}

/** A duration with a unit, or a number of seconds. Gives milliseconds, so set a default with `.prefault('5s')`. */
export const durationSchema = quantitySchema('a duration such as "5 s"', parseDurationMs);

/** The same, above zero: the length of a period or a window. */
export const periodSchema = durationSchema.refine((ms) => ms > 0, 'must be above zero');

/** A size with a unit, or a number of bytes. Gives bytes. */
export const bytesSchema = quantitySchema('a size such as "10 KB"', parseBytes);

/** A bandwidth with a unit, a number of bit/s, or `unlimited`. Gives bit/s. */
export const bandwidthSchema = quantitySchema('a bandwidth such as "100 Mbps"', parseBitsPerSecond);
