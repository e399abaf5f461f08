import type { Job } from '@icnlab/runs';
import type { MessagePort } from 'node:worker_threads';

/** One job for a worker. Events go to the port as they happen, but the last is the task's result. */
export interface WorkerTask {
  readonly job: Job;
  readonly port: MessagePort;
  /** In place of the thread's own setting. */
  readonly reportsReadings?: boolean;
}
