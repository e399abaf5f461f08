import { expect, test } from 'vitest';
import { popularityThreshold } from './threshold.js';

const EULER = 0.5772156649;

const factsWith = (video) => ({
  catalogue: { classes: [{ streaming: true }, { streaming: false }] },
  demand: { classes: [video, { ratePerSecond: 30, alpha: 0.5, names: 10_000 }] },
});

test.each([20_000, 1e8])('PT = λs · T · p(2000) over %d chunks', (names) => {
  const harmonic = Math.log(names) + EULER + 1 / (2 * names);
  const threshold = popularityThreshold(factsWith({ ratePerSecond: 70, alpha: 1, names }), 5000, 2000);
  expect(threshold).toBeCloseTo((70 * 5) / 2000 / harmonic, 10);
});

test('with fewer chunks than the rank, the last one sets the threshold', () => {
  expect(popularityThreshold(factsWith({ ratePerSecond: 2, alpha: 0, names: 10 }), 5000, 2000)).toBeCloseTo(
    1,
    12,
  );
});
