import type { PeriodMetrics, Reading } from '@icnlab/metrics';
import type { Point, RunWarning } from '@icnlab/runs';

/** Fields and message types may be added within a version; none is removed or given another meaning. */
export const STREAM_VERSION = 1;

/** Where a server offers the stream. */
export const STREAM_PATH = '/v1/events';

/** What a run is. Every message about it repeats this, so each can be read alone. */
export interface RunLabels {
  readonly strategy: string;
  readonly seed: number;
  readonly point: Point;
}

/** A run's labels, with its number in this stream. */
export interface RunIdentity extends RunLabels {
  readonly run: number;
}

/** How a run ended. */
export type RunOutcome =
  | {
      readonly status: 'finished';
      readonly total: PeriodMetrics | null;
      /** Why its figures may mislead. Live routers are not checked. */
      readonly warnings?: readonly RunWarning[];
    }
  | { readonly status: 'failed'; readonly error: string }
  | { readonly status: 'cancelled' };

/** The reader has missed messages that are no longer kept. */
export interface Gap {
  readonly type: 'gap';
  /** Null if the reader's last id is not of this stream, as after a restart of the server. */
  readonly missed: number | null;
}

/** The last message. */
export interface End {
  readonly type: 'end';
}

/** What is said of runs. */
export type RunMessage =
  | ({ readonly type: 'started' } & RunIdentity)
  | ({ readonly type: 'sample' } & RunIdentity & Reading)
  | ({ readonly type: 'ended' } & RunIdentity & RunOutcome);

/** A message of any stream whose own messages are `T`. */
export type Envelope<T> = (T | Gap | End) & { readonly version: typeof STREAM_VERSION };

/** One event of the metrics stream, or one line of its NDJSON. */
export type StreamMessage = Envelope<RunMessage>;
