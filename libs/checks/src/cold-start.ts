import { METRICS, precisionOf, type PeriodMetrics } from '@icnlab/metrics';
import type { RunWarning } from '@icnlab/runs';

/** The metrics that strategies are ranked by, each with the count that it is a mean over. */
const RANKED = { hitRatio: 'requests', meanHops: 'satisfied', meanDelayMs: 'satisfied' } as const;

type Ranked = keyof typeof RANKED;

/** The last half is cut into this many batches, whose scatter tells a lead from noise. */
const BATCHES = 10;

/** A lead counts from this many standard errors on. A study has many pairs, so two would often be chance. */
const STANDARD_ERRORS = 3;

/** The figures of a run, with as much of its time series as has been kept. */
export interface TimedMetrics extends PeriodMetrics {
  readonly series: readonly Partial<PeriodMetrics>[];
}

/** One metric of one run: over the measured period, its last half, and each batch of that. NaN is no value. */
interface Course {
  readonly whole: number;
  readonly late: number;
  readonly batches: readonly number[];
}

/** The little that is kept of a run in order to compare it with others. */
export interface Halves {
  readonly lastHalfSeconds: number;
  readonly courses: Readonly<Record<Ranked, Course>>;
}

/** A strategy, with its runs by seed. */
export interface StrategyRuns {
  readonly name: string;
  readonly bySeed: ReadonlyMap<number, Halves>;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function meanOver(windows: TimedMetrics['series'], metric: Ranked): number {
  let [sum, count] = [0, 0];
  for (const window of windows) {
    const weight = window[RANKED[metric]] ?? 0;
    sum += weight * (window[metric] ?? 0);
    count += weight;
  }
  return sum / count;
}

/** Sums a run up for {@link findColdStart}. */
export function halvesOf(metrics: TimedMetrics): Halves {
  const middleSeconds = (metrics.startSeconds + metrics.endSeconds) / 2;
  const late = metrics.series.filter(({ startSeconds = 0 }) => startSeconds >= middleSeconds * (1 - 1e-9));
  const count = Math.min(BATCHES, late.length);
  const batches = Array.from({ length: count }, (_, batch) =>
    late.slice((batch * late.length) / count, ((batch + 1) * late.length) / count),
  );
  const courseOf = (metric: Ranked): Course => ({
    whole: metrics[metric] ?? NaN,
    late: meanOver(late, metric),
    batches: batches.map((windows) => meanOver(windows, metric)),
  });
  return {
    lastHalfSeconds: late[0]?.startSeconds ?? NaN,
    courses: {
      hitRatio: courseOf('hitRatio'),
      meanHops: courseOf('meanHops'),
      meanDelayMs: courseOf('meanDelayMs'),
    },
  };
}

/**
 * The squared standard error of the gap between two runs on the same requests. It goes by the steps from batch to
 * batch, so that a gap which is still growing does not pass for noise.
 */
function squaredErrorOf(a: Course, b: Course): number {
  const gaps = a.batches.map((value, batch) => value - b.batches[batch]).filter(Number.isFinite);
  if (gaps.length < 2) return Infinity;
  return mean(gaps.slice(1).map((gap, index) => (gap - gaps[index]) ** 2 / 2)) / gaps.length;
}

function shown(metric: Ranked, value: number): string {
  const { scale, decimals } = precisionOf(metric);
  return (value * scale).toFixed(decimals) + { hitRatio: '%', meanHops: '', meanDelayMs: ' ms' }[metric];
}

/** The warning if `slow` trails `quick` over the measured period, but clearly leads in its last half. */
function reversal(
  slow: StrategyRuns,
  quick: StrategyRuns,
  metric: Ranked,
): { lead: number; warning: RunWarning } | undefined {
  const pairs = [...slow.bySeed].flatMap(([seed, { courses }]) => {
    const other = quick.bySeed.get(seed);
    return other ? [[courses[metric], other.courses[metric]] as const] : [];
  });
  const meansOf = (part: 'whole' | 'late'): number[] =>
    [0, 1].map((side) => mean(pairs.map((pair) => pair[side][part])));
  const leadOf = ([own, other]: readonly number[]): number =>
    METRICS[metric].better === 'higher' ? own - other : other - own;
  const [whole, late] = [meansOf('whole'), meansOf('late')];
  const { scale, decimals } = precisionOf(metric);
  const noise =
    STANDARD_ERRORS * Math.sqrt(mean(pairs.map((pair) => squaredErrorOf(...pair))) / pairs.length);
  const lead = leadOf(late);
  if (!(leadOf(whole) < 0 && lead > noise && lead * scale >= 10 ** -decimals)) return undefined;

  const [{ lastHalfSeconds }] = slow.bySeed.values();
  const against = (values: readonly number[]): string =>
    values.map((value) => shown(metric, value)).join(' against ');
  const message =
    `the ranking changes during the run. In ${METRICS[metric].label.toLowerCase()}, ${slow.name} is behind ` +
    `${quick.name} over the measured period (${against(whole)}), but ahead in its last half (${against(late)}). ` +
    'Unless the demand or the network changes, that is the cold start; ' +
    `set warmup to ${Number(lastHalfSeconds.toPrecision(6))} s or more, and raise duration`;
  return { lead, warning: { kind: 'cold-start', key: 'warmup', message } };
}

/** The strategy that the measured period ranks too low by the widest margin, if it ranks any so. */
export function findColdStart<R extends StrategyRuns>(
  strategies: readonly R[],
): { strategy: R; warning: RunWarning } | undefined {
  for (const metric of Object.keys(RANKED) as Ranked[]) {
    const found = strategies.flatMap((strategy) =>
      strategies.flatMap((other) => {
        const reversed = reversal(strategy, other, metric);
        return reversed ? [{ strategy, ...reversed }] : [];
      }),
    );
    if (found.length > 0) return found.reduce((widest, one) => (one.lead > widest.lead ? one : widest));
  }
  return undefined;
}
