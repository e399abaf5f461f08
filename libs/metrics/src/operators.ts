import { defer, filter, last, map, Observable, scan, tap, type OperatorFunction } from 'rxjs';
import type { NetworkDescription, NetworkEvent } from './events.js';
import type { Detail, Metrics, PeriodMetrics, Reading, Sample } from './metrics.js';
import { Period } from './period.js';
import { detail, summarise } from './summarise.js';

export interface DetailOption {
  /** Whether to give figures for each router and link too. On a large network they are most of the cost. */
  readonly detail?: boolean;
}

/**
 * Sums events into the windows between snapshots. This is the only operator that works on every request, so
 * `share` its result if several of the others need it. Subscribe before the host starts.
 */
export function windows(): OperatorFunction<NetworkEvent, Period> {
  return (events$) =>
    new Observable<Period>((subscriber) => {
      let network: NetworkDescription | undefined;
      let open: Period | undefined;
      return events$.subscribe({
        next: (event) => {
          if (event.type === 'request') open?.add(event);
          else if (event.type === 'description') network = event;
          else if (network === undefined)
            subscriber.error(new Error('subscribe to metrics before the run starts'));
          else {
            const closed = open?.close(event);
            open = new Period(network, event);
            if (closed) subscriber.next(closed);
          }
        },
        error: (error) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
}

function figuresOf(period: Period, options: DetailOption): PeriodMetrics & Partial<Detail> {
  return options.detail ? { ...summarise(period), ...detail(period) } : summarise(period);
}

function sampleOf(window: Period, options: DetailOption): Sample {
  return { ...figuresOf(window, options), warmup: window.isWarmup };
}

function sinceWarmup(windows$: Observable<Period>): Observable<Period> {
  return windows$.pipe(
    filter((window) => !window.isWarmup),
    scan<Period, Period, undefined>(
      (total, window) => (total ?? new Period(window.network, window.start)).extend(window),
      undefined,
    ),
  );
}

/** The time series: one sample for each window, those of the warm-up included. */
export function samples(options: DetailOption = {}): OperatorFunction<Period, Sample> {
  return map((window) => sampleOf(window, options));
}

/** After each window, the totals from the end of the warm-up so far. */
export function runningTotals(
  options: DetailOption = {},
): OperatorFunction<Period, PeriodMetrics & Partial<Detail>> {
  return (windows$) => sinceWarmup(windows$).pipe(map((total) => figuresOf(total, options)));
}

/** Each window's sample together with the totals so far, for those who watch a run. */
export function readings(options: DetailOption = {}): OperatorFunction<Period, Reading> {
  return (windows$) =>
    defer(() => {
      let total: Period | undefined;
      return windows$.pipe(
        map((window) => {
          if (!window.isWarmup) total = (total ?? new Period(window.network, window.start)).extend(window);
          return { window: sampleOf(window, options), total: total ? figuresOf(total, options) : null };
        }),
      );
    });
}

/** When the run ends, its totals with their time series. The option applies to the series alone. */
export function finalMetrics(options: DetailOption = {}): OperatorFunction<Period, Metrics> {
  return (windows$) =>
    defer(() => {
      const series: Sample[] = [];
      return windows$.pipe(
        tap((window) => series.push(sampleOf(window, options))),
        sinceWarmup,
        last(),
        map((total) => ({ ...summarise(total), ...detail(total), series })),
      );
    });
}
