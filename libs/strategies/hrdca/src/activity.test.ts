import { expect, test } from 'vitest';
import { Activity, observedActivity, workloadActivity } from './activity.js';
import { Tally } from './tally.js';

function tallyOf(counts) {
  const tally = new Tally();
  counts.forEach((count, name) => Array.from({ length: count }, () => tally.add(name)));
  return tally;
}

test("the paper's classes: of 10,000 contents at Zipf 1.0, 75 are hot and those to about 1,411 warm", () => {
  const sums = [];
  for (let rank = 1; rank <= 10_000; rank++) sums.push((sums.at(-1) ?? 0) + 1 / rank);
  const activityOf = workloadActivity({
    catalogue: { size: sums.length, classes: [{}], classOf: () => 0 },
    demand: { cumulativeShare: (name) => sums[name] / sums.at(-1) },
  });
  const classes = sums.map((_, name) => activityOf(name));
  expect(classes.indexOf(Activity.warm)).toBe(75);
  // The first 1,411 make up 0.79995, so it is the next that reaches 0.8.
  expect(classes.indexOf(Activity.cold)).toBe(1412);
});

test('observed names with equal counts share a class, and one request is always cold', () => {
  const classes = (counts) => counts.map((_, name) => observedActivity(tallyOf(counts))(name));
  const { hot, warm, cold } = Activity;
  expect(classes([10, 3, 3, 2, 1, 1])).toEqual([hot, warm, warm, cold, cold, cold]);
  expect(classes([4, 4, 4])).toEqual([hot, hot, hot]);
  expect(classes([1, 1, 1])).toEqual([cold, cold, cold]);
});

test('halving rounds down, and so forgets the rarest names', () => {
  const tally = tallyOf([9, 2, 1]);
  tally.halve();
  expect([0, 1, 2].map((name) => tally.countOf(name))).toEqual([4, 1, 0]);
  expect([tally.total, tally.countAtShare(0.8), tally.countAtShare(0.9)]).toEqual([5, 4, 1]);
  for (let i = 0; i < 5; i++) tally.add(1);
  expect([tally.countOf(1), tally.countAtShare(0.6), tally.countAtShare(0.7)]).toEqual([6, 6, 4]);
});
