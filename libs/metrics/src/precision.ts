import { METRICS, type MetricDefinition, type MetricName } from './definitions.js';

const BY_UNIT: Readonly<Record<MetricDefinition['unit'], readonly [scale: number, decimals: number]>> = {
  ratio: [100, 1],
  hops: [1, 2],
  ms: [1, 2],
  'per second': [1, 1],
  bits: [1e-6, 1],
  copies: [1, 2],
  entries: [1, 2],
  count: [1, 0],
};

/** How a metric is shown to people: times `scale`, which gives percent and Mbit, to so many decimals. */
export function precisionOf(metric: MetricName): { readonly scale: number; readonly decimals: number } {
  const [scale, decimals] = BY_UNIT[METRICS[metric].unit];
  return { scale, decimals };
}
