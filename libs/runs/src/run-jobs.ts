import { defer, from, map, mergeMap, type Observable } from 'rxjs';
import type { Executor, RunEvent } from './executor.js';
import type { Job } from './job.js';

/** News of one job among many. */
export type JobEvent = RunEvent & {
  readonly job: Job;
  /** The job's position in the list. */
  readonly index: number;
  /** How many jobs' worth of the list is done, parts of running ones included. */
  readonly jobsDone: number;
};

/** Runs jobs in order, as many at once as the executor takes. A failed run stops no other; unsubscribing stops all. */
export function runJobs(jobs: readonly Job[], executor: Executor): Observable<JobEvent> {
  return defer(() => {
    let jobsDone = 0;
    return from(jobs).pipe(
      mergeMap((job, index) => {
        let counted = 0;
        return executor.execute(job).pipe(
          map((event) => {
            const fraction = event.type === 'progress' ? event.fraction : 1;
            jobsDone += fraction - counted;
            counted = fraction;
            return { ...event, job, index, jobsDone };
          }),
        );
      }, executor.concurrency),
    );
  });
}
