import { Random } from '@icnlab/random';
import { expect, it } from 'vitest';
import { NO_SLOT, SlotTable } from './slot-table.js';

function namesIn(table: SlotTable) {
  const names: number[] = [];
  table.forEach((name) => names.push(name));
  return names;
}

it.each([5, 600])('agrees with a Map under churn among %i names', (count) => {
  const random = Random.stream(1, count);
  const names = Array.from({ length: count }, (_, i) => (i % 2 ? random.int(2 ** 31) : i));
  const table = new SlotTable();
  const sizes = new Map<number, number>();
  for (let step = 0; step < 3000; step++) {
    const [name, other] = [random.pick(names), random.pick(names)];
    const slot = table.slotOf(name);
    const size = sizes.get(name);
    expect(slot === NO_SLOT ? [] : [table.nameAt(slot), table.sizeAt(slot)]).toEqual(
      size ? [name, size] : [],
    );
    if (size === undefined) {
      // Sizes other than 1 come late, when the table already holds names.
      sizes.set(name, step < 100 ? 1 : 1 + random.int(3));
      table.add(name, sizes.get(name)!);
    } else if (sizes.has(other)) {
      table.remove(slot);
      sizes.delete(name);
    } else {
      table.rename(slot, other);
      sizes.set(other, size).delete(name);
    }
  }
  expect(namesIn(table).sort()).toEqual([...sizes.keys()].sort());
  expect([table.size, table.used]).toEqual([sizes.size, [...sizes.values()].reduce((a, b) => a + b, 0)]);
});

it('uses every freed slot again before a new one', () => {
  const table = new SlotTable();
  for (const name of [10, 11, 12]) table.add(name, 1);
  for (const slot of [0, 2]) table.remove(slot);
  expect([13, 14, 15].map((name) => table.add(name, 1))).toEqual([2, 0, 3]);
  expect(namesIn(table)).toEqual([14, 11, 13, 15]);
});

it('holds only the slots that have a name', () => {
  const table = new SlotTable();
  for (const name of [0, 1, 2]) table.add(name, 1);
  table.remove(1);
  expect([NO_SLOT, 0, 0.5, 1, 2, 3, 1000, NaN].filter((slot) => table.holds(slot))).toEqual([0, 2]);
});
