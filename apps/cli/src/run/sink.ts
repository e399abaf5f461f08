import type { RunResult, StudyWarning } from '@icnlab/runs';

/** Takes the outcome of each job as it comes, in any order. */
export interface Sink {
  /** With no result, the job has failed. */
  add(index: number, result: RunResult | undefined): void;
  /** No more will come, though some may be missing. */
  end(warnings?: readonly StudyWarning[]): void;
}

/** Takes no notice. */
export const NO_SINK: Sink = { add: () => undefined, end: () => undefined };
