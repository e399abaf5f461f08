import type { Executor } from '@icnlab/runs';

/** Gives the first job to this thread, which has everything loaded, while the pool's threads are still starting. */
export function withHeadStart(here: Executor, pool: Executor): Executor {
  let next = here;
  return {
    concurrency: pool.concurrency,
    execute(job) {
      const executor = next;
      next = pool;
      return executor.execute(job);
    },
    close: () => pool.close(),
  };
}
