import { Random } from '@icnlab/random';
import { expect, test } from 'vitest';
import { params } from './params.js';
import { PopularityTable } from './popularity-table.js';

const [A, B, C] = [30, 20, 10];
const router = { random: Random.stream(1), catalogue: { nameSizeBytes: () => 10 } };
const tableWith = (given = {}) => new PopularityTable(params.parse(given), router);

function count(table, name, times, nowMs = 0) {
  for (let i = 0; i < times; i++) table.record(name, nowMs);
}

test("Equation 2: a name's first value is its count, and later ones are averaged", () => {
  const table = tableWith();
  count(table, A, 100);
  expect(table.endPeriod(3)).toEqual([A]);
  // A: 0.85 × 10 + 0.15 × 100 = 23.5, between two names that are new.
  count(table, A, 10);
  count(table, B, 24);
  count(table, C, 23);
  expect(table.endPeriod(3)).toEqual([B, A, C]);
});

test('equal values rank in the order of first request, not of id', () => {
  const table = tableWith();
  for (const name of [B, A, C]) count(table, name, 1);
  expect(table.endPeriod(2)).toEqual([B, A]);
});

test('with γ = 1, a name that nobody asked for is unranked', () => {
  const table = tableWith({ gamma: 1 });
  count(table, A, 5);
  table.endPeriod(2);
  count(table, B, 1);
  expect(table.endPeriod(2)).toEqual([B]);
});

test('it ranks as if every name were revalued every period, whatever lengths are asked for', () => {
  // Halves are exact in binary, so the two computations tie alike.
  const table = tableWith({ gamma: 0.5 });
  const random = Random.stream(7);
  const rows = new Map();
  for (let period = 0; period < 40; period++) {
    for (let left = random.int(15); left > 0; left--) {
      const name = random.int(1 + random.int(40));
      table.record(name, 0);
      rows.set(name, { ...rows.get(name), count: (rows.get(name)?.count ?? 0) + 1 });
    }
    for (const row of rows.values()) {
      row.value = row.value === undefined ? row.count : (row.count + row.value) / 2;
      row.count = 0;
    }
    const length = random.pick([0, 3, 6, 6, 6, 6]);
    const expected = [...rows.keys()].sort((a, b) => rows.get(b).value - rows.get(a).value);
    expect(table.endPeriod(length)).toEqual(expected.slice(0, length));
  }
});

test.each([
  ['lfu-da', [A, C]],
  ['periodic-lfu', [B, C]],
])('a %s table of two names makes room by its own rule', (policy, kept) => {
  const table = tableWith({ table: policy, tableSize: 2 });
  count(table, A, 9);
  table.endPeriod(5);
  count(table, B, 2, 10_000);
  count(table, C, 1, 10_000);
  expect(table.endPeriod(5)).toEqual(kept);
  expect(table.stateBits).toBe(2 * (80 + 64));
});
