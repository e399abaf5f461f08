import { Random } from '@icnlab/random';
import { expect, it } from 'vitest';
import { SlotHeap } from './slot-heap.js';
import { NO_SLOT } from './slot-table.js';

it.each([2, 9, 40])('agrees with a list sorted by key and then by age, among %i slots', (slots) => {
  const random = Random.stream(1, slots);
  const heap = new SlotHeap();
  let list: { slot: number; key: number }[] = [];
  for (let step = 0; step < 1000; step++) {
    const slot = random.chance(0.3) ? (list[0]?.slot ?? 0) : random.int(slots);
    const keyOfSlot = list.find((entry) => entry.slot === slot)?.key ?? Infinity;
    expect([heap.least, heap.leastKey, heap.keyOf(slot)]).toEqual([
      list[0]?.slot ?? NO_SLOT,
      list[0]?.key ?? Infinity,
      keyOfSlot,
    ]);
    list = list.filter((entry) => entry.slot !== slot);
    if (random.chance(0.4)) heap.remove(slot);
    else {
      const key = random.int(8) - 2.5;
      heap.set(slot, key);
      list = [...list, { slot, key }].sort((a, b) => a.key - b.key);
    }
  }
});

it('takes a slot far beyond those that it has seen', () => {
  const heap = new SlotHeap();
  heap.set(64, 2);
  heap.set(128, 2);
  heap.set(0, 3);
  expect([heap.least, heap.keyOf(128), heap.keyOf(63)]).toEqual([64, 2, Infinity]);
});
