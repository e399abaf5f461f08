import { mix32 } from '@icnlab/random';
import type { ClassSettings } from '../schema.js';

/** A number in (0, 1) that depends only on `value` and `salt`. */
export function hashToUnit(value: number, salt: number): number {
  return (mix32(mix32(value) ^ salt) + 0.5) / 2 ** 32;
}

/** The size of a class's name number `index`, as a multiple of the class's mean. */
function relativeSize(
  { sizeDistribution, sizeVariation }: ClassSettings,
  index: number,
  salt: number,
): number {
  const uniform = hashToUnit(index, salt);
  switch (sizeDistribution) {
    case 'fixed':
      return 1;
    case 'uniform':
      return 1 + (2 * uniform - 1) * Math.sqrt(3) * sizeVariation;
    case 'lognormal': {
      const variance = Math.log1p(sizeVariation ** 2);
      const normal =
        Math.sqrt(-2 * Math.log(uniform)) * Math.cos(2 * Math.PI * hashToUnit(index, mix32(~salt)));
      return Math.exp(Math.sqrt(variance) * normal - variance / 2);
    }
    case 'pareto': {
      const shape = 1 + Math.sqrt(1 + sizeVariation ** -2);
      return (1 - 1 / shape) * uniform ** (-1 / shape);
    }
  }
}

/** The payload of a class's name number `index`. It comes from a hash, so it is fixed without being stored. */
export function drawSizeBytes(settings: ClassSettings, index: number, salt: number): number {
  return Math.max(1, Math.round(settings.size * relativeSize(settings, index, salt)));
}
