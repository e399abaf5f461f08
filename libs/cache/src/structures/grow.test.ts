import { expect, it } from 'vitest';
import { grow } from './grow.js';

it('keeps the values and their type, and fills the new places', () => {
  expect(grow(Float64Array.of(0.5, 2), 3, -1)).toEqual(Float64Array.of(0.5, 2, -1, -1, -1, -1, -1, -1));
});

it('doubles no more often than is needed', () => {
  expect([16, 17, 64].map((length) => grow(new Int32Array(8), length).length)).toEqual([16, 32, 64]);
});
