import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../setup.js';
import { drawSample } from './sample.js';

// Two mutants at each of ten places.
const MUTANTS = Array.from({ length: 20 }, (_, id) => ({
  id,
  fileName: join(ROOT, 'a.ts'),
  location: { start: { line: id >> 1, column: 0 }, end: { line: id >> 1, column: 4 } },
  replacement: id % 2 ? 'true' : 'false',
}));

describe('a sample', () => {
  it('depends on the seed, and not on the order of the mutants', () => {
    expect(drawSample(MUTANTS.toReversed(), 5, 1)).toEqual(drawSample(MUTANTS, 5, 1));
    expect(drawSample(MUTANTS, 5, 2)).not.toEqual(drawSample(MUTANTS, 5, 1));
  });

  it('has the size asked for, or all the mutants once each', () => {
    expect(new Set(drawSample(MUTANTS, 5, 1)).size).toBe(5);
    expect(drawSample(MUTANTS, 200, 1).sort((a, b) => a.id - b.id)).toEqual(MUTANTS);
  });

  it('gives each mutant the same chance', () => {
    const draws = MUTANTS.map(() => 0);
    for (let seed = 0; seed < 400; seed++) for (const { id } of drawSample(MUTANTS, 5, seed)) draws[id]++;
    // Each count is binomial, with a mean of 400 × ¼ and a standard deviation of 8.7.
    for (const count of draws) expect(Math.abs(count - 100)).toBeLessThan(4 * 8.7);
  });
});
