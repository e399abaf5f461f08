import { expect, test } from 'vitest';
import { Random } from './random.js';

const draw = (random, count) => Array.from({ length: count }, () => random.next());

test('a seed and labels repeat exactly, and any other gives another stream', () => {
  expect(draw(Random.stream(1, 'a'), 5)).toEqual(draw(Random.stream(1, 'a'), 5));
  expect(draw(Random.stream(1, 'a'), 5)).not.toEqual(draw(Random.stream(1, 'b'), 5));
  expect(draw(Random.stream(1, 'a'), 5)).not.toEqual(draw(Random.stream(2, 'a'), 5));
});

test('a fork does not depend on earlier draws', () => {
  const used = Random.stream(1);
  draw(used, 10);
  expect(draw(used.fork('x'), 5)).toEqual(draw(Random.stream(1).fork('x'), 5));
});

test('pairs of consecutive integers are uniform', () => {
  const random = Random.stream(7);
  const counts = new Array(100).fill(0);
  for (let i = 0; i < 100_000; i++) counts[random.int(10) * 10 + random.int(10)]++;
  const chiSquare = counts.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0);
  expect(chiSquare).toBeLessThan(148.2); // The 99.9% point for 99 degrees of freedom.
});

test('exponential draws have the given mean and tail', () => {
  const random = Random.stream(3);
  const values = Array.from({ length: 100_000 }, () => random.exponential(2));
  expect(values.reduce((a, b) => a + b) / values.length).toBeCloseTo(2, 1);
  expect(values.filter((value) => value > 2).length / values.length).toBeCloseTo(Math.exp(-1), 2);
});

test('a shuffle gives every order equally often', () => {
  const random = Random.stream(5);
  const counts = new Map();
  for (let i = 0; i < 60_000; i++) {
    const order = random.shuffle(['a', 'b', 'c']).join('');
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  expect(counts.size).toBe(6);
  for (const count of counts.values()) expect(Math.abs(count - 10_000)).toBeLessThan(400);
});
