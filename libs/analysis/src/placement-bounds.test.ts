import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bestHitRatio, leastMeanHops, zipfRates } from './index.js';
import { routeBetween, sum } from './model.js';
import { modelOf, randomModels } from './test-fixture/models.js';

const harmonic = (n) => sum(Array.from({ length: n }, (_, i) => 1 / (i + 1)));

describe('the tree of the CA paper', () => {
  const links = Array.from({ length: 30 }, (_, i) => `r${i >> 1}-r${i + 1}`).join(' ');
  const leaves = Array.from({ length: 16 }, (_, i) => `r${15 + i}`);
  const model = modelOf(links, leaves, ['r0'], 25, zipfRates(25_000, 1));
  const top = (routers) => harmonic(25 * routers) / harmonic(25_000);

  it('needs at least 3.78 hops on path', () => {
    expect(leastMeanHops(model, 'on-path').toFixed(2)).toBe('3.78');
    expect(leastMeanHops(model, 'on-path')).toBeCloseTo(6 - sum([1, 2, 3, 4, 5].map(top)), 9);
  });

  it('allows fewer where siblings and cousins may answer', () => {
    expect(leastMeanHops(model)).toBeCloseTo(6 - sum([1, 2, 4, 6, 10].map(top)), 9);
  });

  it('hits at best the names that fill 5 stores on path, or all 31', () => {
    expect(bestHitRatio(model, 'on-path')).toBeCloseTo(top(5), 9);
    expect(bestHitRatio(model)).toBeCloseTo(top(31), 9);
  });
});

it('gives no space to a name whose own origin is as near', () => {
  // Name 0 (half of all requests) is 2 hops away at a; name 1 is 4 away at c. The store at b serves only name 1.
  const model = { ...modelOf('a-b b-c', ['a'], ['a', 'c'], 0, [1, 1]), capacities: [0, 1, 0] };
  expect(leastMeanHops(model)).toBeCloseTo(2, 12);
});

it('gives the distance to the origin when nothing can be stored', () => {
  const model = modelOf('a-b b-c', ['a', 'b'], ['c'], 0, [3, 1]);
  expect([leastMeanHops(model), leastMeanHops(model, 'on-path'), bestHitRatio(model)]).toEqual([3.5, 3.5, 0]);
});

/** Tries every way to put one name in each store. */
function bestByBruteForce({ network, capacities, rates, originOf }, reach) {
  const best = { meanHops: Infinity, hitRatio: 0 };
  const weight = 1 / sum(rates) / network.consumers.length;
  for (let code = 0; code < rates.length ** network.size; code++) {
    const holds = (router, name) =>
      capacities[router] > 0 && Math.floor(code / rates.length ** router) % rates.length === name;
    let meanHops = 0;
    let hitRatio = 0;
    for (const consumer of network.consumers) {
      rates.forEach((rate, name) => {
        const route = routeBetween(network, consumer, originOf(name));
        const holders = (reach === 'on-path' ? route : [...network.ids.keys()]).filter((at) =>
          holds(at, name),
        );
        const hops = holders.map((at) => routeBetween(network, consumer, at).length);
        meanHops += weight * rate * Math.min(route.length + 1, ...hops);
        if (holders.length > 0) hitRatio += weight * rate;
      });
    }
    best.meanHops = Math.min(best.meanHops, meanHops);
    best.hitRatio = Math.max(best.hitRatio, hitRatio);
  }
  return best;
}

it.each(['on-path', 'anywhere'])('is beaten by no placement at all on small graphs (%s)', (reach) => {
  const unbeaten = fc.property(randomModels(5, 4, 1), (model) => {
    const best = bestByBruteForce(model, reach);
    expect(leastMeanHops(model, reach)).toBeLessThanOrEqual(best.meanHops + 1e-9);
    expect(bestHitRatio(model, reach)).toBeGreaterThanOrEqual(best.hitRatio - 1e-9);
    if (reach === 'anywhere') expect(bestHitRatio(model)).toBeCloseTo(best.hitRatio, 9);
  });
  fc.assert(unbeaten, { seed: 1, numRuns: 25 });
});
