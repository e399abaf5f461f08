import { expect, it } from 'vitest';
import { bucketOf, shiftFor } from './bucket.js';

it.each([2, 16, 256])('spreads consecutive names evenly over %i buckets', (buckets) => {
  const counts = Array(buckets).fill(0);
  for (let name = 0; name < 20 * buckets; name++) counts[bucketOf(name, shiftFor(buckets))]++;
  expect(counts.filter((count) => Math.abs(count - 20) <= 3)).toHaveLength(buckets);
});
