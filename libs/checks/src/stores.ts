import type { Deployment } from '@icnlab/forwarding';
import type { Metrics } from '@icnlab/metrics';
import type { RunWarning } from '@icnlab/runs';
import { byteSize, timeSpan } from './wording.js';

/** Enough names to tell whether a catalogue has anything that a store could take. */
const SAMPLED_NAMES = 10_000;

/** Stores that are empty for this share of the time and of the requests lower the hit ratio by as much. */
const NOTABLE_EMPTY_SHARE = 0.2;

/** A strategy's parameters that are spans of time, with their values in ms. They are those that read a unit. */
function timeParameters({ strategy, params }: Deployment): [name: string, ms: number][] {
  return Object.entries(strategy.params.shape).flatMap(([name, schema]) => {
    const value = (params as Readonly<Record<string, unknown>>)[name];
    return typeof value === 'number' && schema.safeParse('1 min').data === 60_000 ? [[name, value]] : [];
  });
}

/** Why stores were still empty at `untilMs`, with the key to change. */
function causeOf(deployment: Deployment, label: string, untilMs: number): [key: string, text: string] {
  const { catalogue, capacities } = deployment;
  const count = Math.min(catalogue.size, SAMPLED_NAMES);
  const names = Array.from({ length: count }, (_, index) => Math.floor((index * catalogue.size) / count));
  const roomBytes = capacities.reduce(
    (most, { amount, unit }) => Math.max(most, unit === 'objects' && amount > 0 ? Infinity : amount),
    0,
  );
  if (names.every((name) => catalogue.sizeBytes(name) > roomBytes))
    return ['cache.size', `No object fits in a store of ${byteSize(roomBytes)}; raise cache.size`];
  if (names.every((name) => catalogue.freshnessMs(name) === 0))
    return ['workload.freshness', 'Objects are never fresh; raise workload.freshness'];

  const [period] = timeParameters(deployment).filter(([, ms]) => ms >= 0.9 * untilMs);
  if (!period) {
    const text =
      'If it must learn first, raise duration; if not, check its parameters and which routers have a store. ' +
      '"icnlab explain" shows what it does with a request';
    return ['duration', text];
  }
  const key = `params.${label}.${period[0]}`;
  return [
    key,
    `${key} is ${timeSpan(period[1])}; make duration several times that, with a warmup, or lower it`,
  ];
}

/**
 * Warns if the stores were asked, but stayed empty for much of the measured period. Stores of size 0, and a
 * strategy that never asks them, are the way to measure a network without caches.
 */
export function checkStores(
  deployment: Deployment,
  label: string,
  metrics: Metrics,
  admissions: number,
): RunWarning[] {
  if (metrics.meanRouterHitRatio === null) return [];
  const { startSeconds, endSeconds, series } = metrics;
  const firstUsed = series.findIndex(
    ({ copiesPerObject, cacheHits, evictionsPerSecond }) =>
      copiesPerObject || cacheHits || evictionsPerSecond,
  );
  // Copies that go stale at once are in no window's figures.
  if (firstUsed < 0 && admissions > 0) return [];
  const untilSeconds = series[firstUsed]?.startSeconds ?? endSeconds;
  const unserved = series
    .filter((window) => !window.warmup && window.endSeconds <= untilSeconds)
    .reduce((sum, { requests }) => sum + requests, 0);
  const emptyShare = (untilSeconds - startSeconds) / (endSeconds - startSeconds);
  if (!(Math.min(emptyShare, unserved / metrics.requests) >= NOTABLE_EMPTY_SHARE)) return [];

  const [key, cause] = causeOf(deployment, label, 1000 * untilSeconds);
  const span = timeSpan(1000 * endSeconds);
  const when = firstUsed < 0 ? `in ${span}` : `for the first ${timeSpan(1000 * untilSeconds)} of ${span}`;
  return [{ kind: 'nothing-stored', key, message: `${label} stored nothing ${when}. ${cause}` }];
}
