import { expect, it } from 'vitest';
import { shareOf } from './segment.js';

it('rounds a share down, but not for an error of floating point', () => {
  expect([shareOf(19, 0.1), shareOf(100, 0.29), shareOf(100, 0)]).toEqual([1, 29, 0]);
});
