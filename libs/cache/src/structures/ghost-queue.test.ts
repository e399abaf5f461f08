import { expect, it } from 'vitest';
import { GhostQueue } from './ghost-queue.js';

/** The names 0, 1, 2 and so on, with these sizes. */
function ghostsOf(...sizes: number[]) {
  const ghosts = new GhostQueue();
  sizes.forEach((size, name) => ghosts.add(name, size));
  return ghosts;
}

it('forgets a name that is taken, and tells whether it was requested while it was a ghost', () => {
  const ghosts = ghostsOf(2, 3, 4);
  for (const name of [0, 7]) ghosts.request(name);
  expect([0, 0, 1, 7].map((name) => ghosts.take(name))).toEqual([true, false, false, false]);
  expect(ghosts.used).toBe(4);
});

it('does not pass a request on to the next ghost in the same place', () => {
  const ghosts = ghostsOf(1);
  ghosts.request(0);
  ghosts.trim(0);
  ghosts.add(5, 1);
  expect(ghosts.take(5)).toBe(false);
});

it.each([
  [9, 9],
  [8, 7],
  [4, 4],
  [-1, 0],
])('drops the oldest of sizes 2, 3 and 4 to fit a limit of %i, and keeps %i', (limit, used) => {
  const ghosts = ghostsOf(2, 3, 4);
  ghosts.trim(limit);
  expect(ghosts.used).toBe(used);
});
