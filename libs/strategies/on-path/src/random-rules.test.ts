import { Walk } from '@icnlab/testkit';
import { describe, expect, test } from 'vitest';
import { prob, probcache, probcachePlus, randomOne } from './index.js';
import { fork, line, placements, reasons } from './test-fixture/networks.js';

const DRAWS = 1000;

/** Each router's share of the placements lies within four standard deviations of its probability. */
function expectShares(placed, probabilities) {
  for (const [router, p] of Object.entries<number>(probabilities)) {
    const share = placed.filter((holders) => holders.includes(router)).length / placed.length;
    expect(Math.abs(share - p), router).toBeLessThanOrEqual(4 * Math.sqrt((p * (1 - p)) / placed.length));
  }
}

describe('prob', () => {
  test.each([
    [0, []],
    [1, ['a', 'b', 'c', 'd']],
  ])('with p = %d, %j store', (p, holders) => {
    expect(placements(new Walk({ ...line, strategy: prob, params: { p } }), ['a'], 1)).toEqual([holders]);
  });

  test('routers draw independently, with 0.3 by default', () => {
    const placed = placements(new Walk({ ...line, strategy: prob }), ['a'], DRAWS);
    expectShares(placed, { a: 0.3, b: 0.3, c: 0.3, d: 0.3 });
    expectShares(
      placed.filter((holders) => holders.includes('d')),
      { a: 0.3 },
    );
  });
});

describe('random-one', () => {
  test('exactly one store takes the Data, and each is as likely', () => {
    const placed = placements(
      new Walk({ ...line, strategy: randomOne, size: { b: 1, c: 9, d: 1 } }),
      ['a'],
      DRAWS,
    );
    expect(placed.every((holders) => holders.length === 1)).toBe(true);
    expectShares(placed, { a: 0, b: 1 / 3, c: 1 / 3, d: 1 / 3 });
  });

  test('each path of aggregated requests gets exactly one copy', () => {
    for (const holders of placements(new Walk({ ...fork, strategy: randomOne }), ['a', 'p'], 100)) {
      expect(['abxg', 'pqrxg'].map((path) => holders.filter((id) => path.includes(id)).length)).toEqual([
        1, 1,
      ]);
    }
  });
});

describe('ProbCache', () => {
  // From the source: d, c and a, with ΣN = 8, 6 and 2, so that ΣN ÷ (10 · Nx) = 0.4, 0.15 and 0.1.
  const size = { a: 2, c: 4, d: 2 };

  test.each([
    [probcache, { d: 0.4 / 3, c: 0.1, b: 0, a: 0.1 }],
    [probcachePlus, { d: 0.4 / 27, c: (0.15 * 8) / 27, b: 0, a: 0.1 }],
  ])('$id stores with the probability of its formula', (strategy, probabilities) => {
    const walk = new Walk({ ...line, strategy, size });
    expect(reasons(walk, walk.request('a', '/x'))).toEqual(
      ['d', 'c', 'a'].map((id, x) => `${id}: store ${x + 1} of 3: p = ${probabilities[id].toPrecision(3)}`),
    );
    expectShares(placements(walk, ['a'], DRAWS), probabilities);
  });

  test('every store keeps the Data once p reaches 1', () => {
    const walk = new Walk({ ...line, strategy: probcache, size, params: { timeWindow: 1 } });
    expect(new Set(placements(walk, ['a'], 20).map(String))).toEqual(new Set(['a,c,d']));
  });

  test("below the router that aggregated it, a request's own path decides", () => {
    const walk = new Walk({ ...fork, strategy: probcache });
    const [, later] = walk.requestTogether(['a', '/x'], ['p', '/x']);
    expect(reasons(walk, later)).toEqual([
      'r: store 3 of 5: p = 0.180',
      'q: store 4 of 5: p = 0.160',
      'p: store 5 of 5: p = 0.100',
    ]);
  });
});
