import type { Metrics, Reading } from '@icnlab/metrics';
import type { Observable } from 'rxjs';
import type { Job, Point } from './job.js';
import type { RunWarning } from './warning.js';

/** What one run gave. */
export interface RunResult {
  /** The strategy's label, which is its id unless the scenario gives another. */
  readonly strategy: string;
  readonly seed: number;
  readonly point: Point;
  /** The time that the simulation alone took. */
  readonly wallSeconds: number;
  readonly metrics: Metrics;
  /** Why its figures may mislead. Absent if it was never checked, as in a directory of version 0.1.0. */
  readonly warnings?: readonly RunWarning[];
}

/** Why a run gave nothing. */
export interface RunFailure {
  readonly message: string;
  /** The plug-ins that took part in the run. */
  readonly plugins: readonly string[];
  /** Where it was thrown, for an error that is not about the input. */
  readonly stack?: string;
}

/** News of one run, as plain JSON. Each run ends with `finished` or `failed`. */
export type RunEvent =
  | { readonly type: 'progress'; readonly fraction: number; readonly reading?: Reading }
  | { readonly type: 'finished'; readonly result: RunResult }
  | { readonly type: 'failed'; readonly failure: RunFailure };

/** Somewhere to run jobs. A job's result does not depend on which executor runs it. */
export interface Executor {
  /** How many jobs it can run at once. */
  readonly concurrency: number;
  /** Runs a job for each subscriber; unsubscribing cancels it. The stream errs only if the executor itself fails. */
  execute(job: Job): Observable<RunEvent>;
  /** Releases its threads or connections. */
  close(): Promise<void>;
}
