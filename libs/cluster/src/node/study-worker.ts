import type { WorkerPool } from '@icnlab/runner/node';
import { describeJob, type Job, type RunEvent } from '@icnlab/runs';
import type { Worker } from 'bullmq';
import { hostname } from 'node:os';
import { lastValueFrom, Subject, takeUntil, tap } from 'rxjs';
import { Downloads } from './file-transfer.js';
import { post, PREFIX, type Offer, type Task } from './protocol.js';
import type { RedisLink } from './redis-link.js';

/** What a worker process brings to every study. */
export interface WorkerProcess {
  readonly link: RedisLink;
  readonly pool: WorkerPool;
  readonly Worker: typeof Worker;
  /** Throws if the worker is no longer what it said it was. */
  readonly verify: () => Promise<void>;
  /** Ends the worker, for a fault of its own and not of a run. */
  readonly quit: (error: unknown) => void;
  readonly onNotice: (notice: string) => void;
}

/** What studies call this process. */
export const WORKER_NAME = `${hostname()}:${process.pid}`;

/** Runs are on other threads, so a lock can be short: that is how soon a dead worker is noticed. */
const LOCKS = { lockDuration: 5000, lockRenewTime: 1250, stalledInterval: 1000, maxStalledCount: 5 };
const PROGRESS_GAP_MS = 1000;

/** One worker's part in one study. */
export class StudyWorker {
  private readonly worker: Worker<string>;
  private readonly downloads: Downloads;
  private readonly ended = new Subject<void>();
  private hasEnded = false;

  constructor(
    private readonly host: WorkerProcess,
    private readonly study: string,
    private readonly offer: Offer,
  ) {
    const { link, pool, Worker } = host;
    this.downloads = new Downloads(link, study);
    const options = { connection: link.redis, prefix: PREFIX, concurrency: pool.concurrency, ...LOCKS };
    this.worker = new Worker<string>(study, ({ id = '', data }) => this.take(id, data), options);
    // The link reports a lost server. What remains is a job or a lock that has gone, which is another's now.
    this.worker.on('error', () => undefined);
  }

  /** Stops its runs at once. If the study goes on, their locks lapse and other workers redo them. */
  async end(): Promise<void> {
    this.hasEnded = true;
    this.ended.next();
    await this.host.link.guard(this.worker.close(true)).catch(() => undefined);
    await this.downloads.remove();
  }

  private async take(task: string, text: string): Promise<void> {
    const { link, verify, quit, onNotice } = this.host;
    try {
      const job = await this.downloads.localise(JSON.parse(text) as Task);
      if (!this.hasEnded) onNotice(`Running ${describeJob(job)}`);
      const event = this.hasEnded ? undefined : await this.run(task, job);
      if (event && !this.hasEnded) {
        if (this.offer.needs.length > 0) await verify();
        if (event.type === 'failed') onNotice(`Failed ${describeJob(job)}: ${event.failure.message}`);
        return await link.guard(post(link.redis, this.study, { task, event }));
      }
    } catch (error) {
      if (!this.hasEnded && !link.isLost) {
        if ((error as Error).name !== 'Stoppage')
          throw new Error(`worker ${WORKER_NAME}: ${(error as Error).message}`, { cause: error });
        quit(error);
      }
    }
    // To end in any way would tell BullMQ that the job needs no other worker.
    await new Promise(() => undefined);
  }

  private run(task: string, job: Job): Promise<RunEvent | undefined> {
    const { link, pool } = this.host;
    let reportedMs = performance.now();
    const report = (event: RunEvent): void => {
      if (event.type !== 'progress' || (!event.reading && performance.now() - reportedMs < PROGRESS_GAP_MS))
        return;
      reportedMs = performance.now();
      post(link.redis, this.study, { task, event }).catch(() => undefined);
    };
    const events$ = pool.execute(job, this.offer.reportsReadings).pipe(tap(report), takeUntil(this.ended));
    return lastValueFrom(events$, { defaultValue: undefined });
  }
}
