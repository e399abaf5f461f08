import { Random } from '@icnlab/random';
import { expect, test } from 'vitest';
import { CheapestItem } from './cheapest-item.js';

test('it agrees with a scan while items come, go and gain worth', () => {
  const random = Random.stream(1);
  const worths = new Array(40).fill(0);
  const held = new Set<number>();
  const cheapest = new CheapestItem(
    (name) => worths[name],
    (name) => held.has(name),
  );
  for (let step = 0; step < 3000; step++) {
    const name = random.int(worths.length);
    if (random.chance(0.5)) worths[name] += random.int(5);
    else if (!held.delete(name)) {
      held.add(name);
      cheapest.add(name);
    }
    if (step % 500 === 499) {
      worths.forEach((_, index) => (worths[index] = random.int(9)));
      cheapest.reset([...held]);
    }
    expect(cheapest.worth()).toBe(held.size === 0 ? 0 : Math.min(...[...held].map((item) => worths[item])));
  }
});
