import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CHE_POLICIES, cheCache, cheNetwork, zipfRates } from './index.js';
import { modelOf, randomModels } from './test-fixture/models.js';

describe('zipfRates', () => {
  it('follows (rank + plateau)^−alpha and adds up to the rate', () => {
    expect([...zipfRates(3, 1, 11)]).toEqual([6, 3, 2].map((rate) => expect.closeTo(rate)));
    expect([...zipfRates(2, 2, 13, 1)]).toEqual([9, 4].map((rate) => expect.closeTo(rate)));
  });
});

describe('one store', () => {
  it.each(CHE_POLICIES)('hits in proportion to its size when popularity is uniform (%s)', (policy) => {
    expect(cheCache(zipfRates(200, 0), 50, policy).hitRatio).toBeCloseTo(0.25, 9);
  });

  it('solves a worked case of LRU', () => {
    // With x = e^−T, (1 − x) + (1 − x²) = 1 gives the golden section.
    const x = (Math.sqrt(5) - 1) / 2;
    const { hitRatio, characteristicSeconds } = cheCache(Float64Array.of(1, 2), 1);
    expect(characteristicSeconds).toBeCloseTo(-Math.log(x), 8);
    expect(hitRatio).toBeCloseTo((1 - x + 2 * (1 - x * x)) / 3, 8);
  });

  it.each(['fifo', 'random'])('solves a worked case of %s', (policy) => {
    // T/(1 + T) + 4T/(1 + 4T) = 1 gives T = 1/2.
    expect(cheCache(Float64Array.of(1, 4), 1, policy)).toEqual({
      characteristicSeconds: expect.closeTo(0.5, 8),
      hitRatio: expect.closeTo((1 / 3 + 8 / 3) / 5, 8),
    });
  });

  it('handles an empty store, one that holds everything, and no demand', () => {
    expect(cheCache(zipfRates(5, 1), 0).hitRatio).toBe(0);
    expect(cheCache(Float64Array.of(1, 0, 2), 2)).toEqual({ hitRatio: 1, characteristicSeconds: Infinity });
    expect(cheCache(Float64Array.of(0), 1).hitRatio).toBeNull();
    expect(cheCache(zipfRates(1000, 5), 999).hitRatio).toBeCloseTo(1, 9);
  });
});

describe('a network under LCE', () => {
  const rates = zipfRates(1000, 0.8);

  it.each(CHE_POLICIES)('is one store where only one router has any (%s)', (policy) => {
    const model = { ...modelOf('a-b b-c', ['a'], ['c'], 0, rates), capacities: [0, 50, 0] };
    const { hitRatio } = cheCache(rates, 50, policy);
    expect(cheNetwork(model, policy)).toMatchObject({
      hitRatio: expect.closeTo(hitRatio, 3),
      meanHops: expect.closeTo(2 * hitRatio + 4 * (1 - hitRatio), 3),
    });
  });

  it('gives no hit to a FIFO store behind an equal one, which always holds the same', () => {
    const { byRouter } = cheNetwork(modelOf('a-b', ['a'], ['b'], 50, rates), 'fifo');
    expect(byRouter[1].hitRatio).toBeCloseTo(0, 3);
  });

  it('stops every request at a store that holds everything', () => {
    const estimate = cheNetwork(modelOf('a-b', ['a'], ['b'], 1000, rates));
    expect(estimate).toMatchObject({
      hitRatio: 1,
      meanHops: 1,
      byRouter: [{ hitRatio: 1 }, { hitRatio: null }],
    });
  });

  it('settles on any graph, with routes that cross both ways', () => {
    const settles = fc.property(
      randomModels(8, 40, 25),
      fc.constantFrom(...CHE_POLICIES),
      (model, policy) => {
        const { hitRatio, meanHops } = cheNetwork(model, policy);
        return hitRatio >= 0 && hitRatio <= 1 + 1e-9 && meanHops >= 1;
      },
    );
    fc.assert(settles, { seed: 1, numRuns: 200 });
  });
});
