import { expect, it } from 'vitest';
import { showEstimate } from './figures.js';

it.each([
  [12.34, '12.3'],
  [0.00123, '0.0012'],
  [0, '0.0'],
])('shows a rate of %d as %s', (mean, shown) => {
  expect(showEstimate('originLoad', { mean, margin: null, count: 1 })).toBe(shown);
});
