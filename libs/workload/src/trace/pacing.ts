import { InputError } from '@icnlab/input';
import { DEFAULTS } from '../keys.js';
import type { WorkloadSpec } from '../schema.js';
import type { RequestCursor } from '../workload.js';
import type { Replay } from './file-cursor.js';
import type { Timeline, TraceScan } from './trace-scan.js';
import { SortingCursor } from './sorting-cursor.js';
import { SpreadingCursor, spreadTimeMs } from './spreading-cursor.js';

/** When a trace's requests are made. */
export interface Pacing {
  readonly timeOf: Replay['timeOf'];
  /** Turns requests in file order into requests in time order. */
  arrange(inFileOrder: RequestCursor): RequestCursor;
  readonly endMs: number;
  /** Requests a second over all consumers. */
  readonly totalRate: number;
  readonly notes: readonly string[];
}

function atFixedRate(spec: WorkloadSpec, scan: TraceScan, consumers: number): Pacing {
  for (const key of ['speed', 'spread', 'reorder', 'timeUnit'] as const) {
    if (spec[key] === undefined || scan.timeline) continue;
    throw new InputError('has no effect on a trace without times; "rate" sets its pace', {
      key: `workload.${key}`,
    });
  }
  const rate = spec.rate ?? DEFAULTS.rate;
  const totalRate = rate * consumers;
  const timeOf = (_: number, index: number): number => (index * 1000) / totalRate;
  const cause = scan.timeline ? 'The trace’s own times are not used' : 'The trace has no times';
  return {
    timeOf,
    arrange: (cursor) => cursor,
    endMs: timeOf(NaN, scan.requests - 1),
    totalRate,
    notes: [`${cause}: requests are evenly spaced, at ${rate} a second for each consumer ("rate").`],
  };
}

function asRecorded(spec: WorkloadSpec, scan: TraceScan, timeline: Timeline): Pacing {
  const { earliestMs, latestMs, atLatest, stepBackMs, wholeSeconds, tied } = timeline;
  const speed = spec.speed ?? 1;
  if (spec.spread && !wholeSeconds) {
    throw new InputError('applies only to a trace whose times are whole seconds', { key: 'workload.spread' });
  }
  const spread = wholeSeconds && (spec.spread ?? scan.routers.texts.length === 0);
  // A double resolves a date to about a microsecond. Rounding there keeps a shifted clock from changing a run.
  const stepsPerMs = Math.abs(latestMs) > 1e9 ? 1e3 : 1e6;
  const timeOf = (recordedMs: number): number =>
    Math.round((recordedMs - earliestMs) * stepsPerMs) / stepsPerMs / speed;
  const tickMs = 1000 / speed;
  const endMs = spread ? spreadTimeMs(timeOf(latestMs), tickMs, atLatest - 1, atLatest) : timeOf(latestMs);
  return {
    timeOf,
    arrange(cursor) {
      const sorted = stepBackMs > 0 ? new SortingCursor(cursor, (stepBackMs + 1) / speed) : cursor;
      return spread ? new SpreadingCursor(sorted, tickMs) : sorted;
    },
    endMs,
    totalRate: endMs > 0 ? ((scan.requests - 1) * 1000) / endMs : scan.requests,
    notes:
      spread && (tied || stepBackMs > 0)
        ? [
            'Times are whole seconds: requests that share one are spaced evenly over it, in file order ("spread").',
          ]
        : [],
  };
}

/** The trace's own times, from 0, or else an even pace. */
export function paceTrace(spec: WorkloadSpec, scan: TraceScan, consumers: number): Pacing {
  const { timeline } = scan;
  return timeline && spec.rate === undefined
    ? asRecorded(spec, scan, timeline)
    : atFixedRate(spec, scan, consumers);
}
