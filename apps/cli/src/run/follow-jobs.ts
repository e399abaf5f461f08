import { counted, InputError } from '@icnlab/input';
import { runJobs, OperationalError, type Executor, type Job } from '@icnlab/runs';
import { fromEvent, takeUntil, tap } from 'rxjs';
import { EXIT } from '../exit-codes.js';
import { printAside } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';
import { fixed } from '../terminal/quantities.js';
import { Failures } from './failures.js';
import type { Sink } from './sink.js';

/** Runs jobs with a progress bar until they end or Ctrl-C is pressed, and returns the exit code. */
export async function followJobs(jobs: readonly Job[], executor: Executor, sink: Sink): Promise<number> {
  // Made at the first news, since a wait for workers says nothing of the pace.
  let progress: Progress | undefined;
  const failures = new Failures();
  let ended = 0;
  let interrupted = false;
  let fatalError: Error | undefined;
  const interrupt$ = fromEvent(process, 'SIGINT').pipe(tap(() => (interrupted = true)));
  // npm passes on the Ctrl-C that the terminal has sent already, and the echo must not cut the output short.
  process.on('SIGINT', () => setTimeout(() => process.exit(EXIT.interrupted), 2000).unref());

  try {
    await runJobs(jobs, executor)
      .pipe(takeUntil(interrupt$))
      .forEach((event) => {
        progress ??= new Progress('Simulating', jobs.length);
        if (event.type !== 'progress') {
          ended++;
          if (event.type === 'failed' || process.stdout.isTTY) progress.clear();
          if (event.type === 'failed') failures.add(event.job, event.failure);
          sink.add(event.index, event.type === 'finished' ? event.result : undefined);
        }
        progress.update(ended, event.jobsDone);
      });
  } catch (error) {
    if (!(error instanceof OperationalError || error instanceof InputError)) throw error;
    fatalError = error;
  } finally {
    progress?.clear();
  }
  sink.end();

  const all = counted(jobs.length, 'run');
  if (failures.count > 0) process.stderr.write(`error: ${fixed(failures.count)} of ${all} failed\n`);
  if (fatalError) printAside([`error: ${fatalError.message}`, `Stopped after ${fixed(ended)} of ${all}.`]);
  if (interrupted) process.stderr.write(`Interrupted after ${fixed(ended)} of ${all}.\n`);
  return interrupted ? EXIT.interrupted : fatalError || failures.count > 0 ? EXIT.failed : 0;
}
