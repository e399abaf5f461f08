import type { Metrics } from '@icnlab/metrics';
import type { Point } from '@icnlab/runs';
import { estimate, pairedDifference, type Difference, type Estimate } from './statistics.js';

/** A run's result, of whose metrics only a part need have been kept. */
export interface Measured<M = Metrics> {
  readonly strategy: string;
  readonly seed: number;
  readonly point: Point;
  readonly metrics: M;
}

/** One figure of one strategy at one point, over its seeds. */
export interface Comparison {
  readonly point: Point;
  readonly strategy: string;
  /** Null if no run has the figure. */
  readonly estimate: Estimate | null;
  /** From the baseline at the same point and seeds. Null for the baseline itself, or with no pair of runs. */
  readonly difference: Difference | null;
}

/** Sums up a figure for each point and strategy, in order of first appearance. */
export function compareRuns<M>(
  runs: readonly Measured<M>[],
  figure: (metrics: M) => number | null | undefined,
  baseline?: string,
): Comparison[] {
  const keyOf = (point: Point, strategy: string | undefined): string => JSON.stringify([point, strategy]);
  const groups = new Map<string, { point: Point; strategy: string; bySeed: Map<number, number | null> }>();
  for (const { point, strategy, seed, metrics } of runs) {
    const key = keyOf(point, strategy);
    const group = groups.get(key) ?? { point, strategy, bySeed: new Map() };
    groups.set(key, group);
    group.bySeed.set(seed, figure(metrics) ?? null);
  }
  return [...groups.values()].map(({ point, strategy, bySeed }) => {
    const seeds = [...bySeed.keys()].sort((a, b) => a - b);
    const values = seeds.map((seed) => bySeed.get(seed));
    const other = strategy === baseline ? undefined : groups.get(keyOf(point, baseline))?.bySeed;
    const paired = seeds.map((seed) => other?.get(seed));
    return { point, strategy, estimate: estimate(values), difference: pairedDifference(values, paired) };
  });
}
