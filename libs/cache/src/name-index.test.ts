import { Random } from '@icnlab/random';
import { expect, it } from 'vitest';
import { NameIndex } from './index.js';

it.each([4, 100, 3000])('agrees with a Map under churn among %i names', (count) => {
  const random = Random.stream(1, count);
  const names = Array.from({ length: count }, (_, i) => (i % 2 ? random.int(2 ** 31) : i));
  const index = new NameIndex();
  const map = new Map<number, number>();
  let disagreements = 0;
  for (let step = 0; step < 40_000; step++) {
    const name = random.pick(names);
    if (index.get(name) !== (map.get(name) ?? -1) || index.size !== map.size) disagreements++;
    if (random.chance(0.3)) {
      if (index.set(name, step) !== (map.get(name) ?? -1)) disagreements++;
      map.set(name, step);
    } else if (random.chance(0.4)) {
      map.set(name, (map.get(name) ?? 0) + 1);
      if (index.increment(name) !== map.get(name)) disagreements++;
    } else if (index.delete(name) !== map.delete(name)) disagreements++;
  }
  expect(disagreements).toBe(0);
  const visited = new Map<number, number>();
  index.forEach((name, value) => visited.set(name, value));
  expect([...visited].sort()).toEqual([...map].sort());
  index.clear();
  expect([index.size, names.filter((name) => index.get(name) !== -1)]).toEqual([0, []]);
});

it.each([-1, 0.5, 2 ** 31, NaN])('never holds %s, which is no id', (name) => {
  const index = new NameIndex();
  expect(() => index.set(name, 1)).toThrow(RangeError);
  expect(() => index.increment(name)).toThrow(RangeError);
  expect([index.get(name), index.delete(name), index.size]).toEqual([-1, false, 0]);
});
