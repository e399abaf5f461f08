import { expect, it } from 'vitest';
import { difference, figure } from './format.js';

it('a rate reads as 0 only if it is', () => {
  expect([0, 0.000_412, 425.14].map((rate) => figure('originLoad', rate))).toEqual([
    '0.0/s',
    '0.00041/s',
    '425.1/s',
  ]);
});

it('a difference keeps its sign, however small it is', () => {
  expect([0.25, -0.25, -0.0001].map((value) => difference('hitRatio', value))).toEqual([
    '+25.0 pt',
    '−25.0 pt',
    '−0.0 pt',
  ]);
});
