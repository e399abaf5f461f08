import type { Job } from '@icnlab/runs';
import type { MessagePort } from 'node:worker_threads';

/** What a worker thread is told as it starts. */
export interface WorkerSettings {
  /** The plug-ins to load, as `loadRegistry` takes them. */
  readonly plugins?: readonly string[];
  /** A directory for traces in ndnSIM's layouts. */
  readonly ndnsimTraces?: string;
  /** Whether to report each window of a run as it closes. */
  readonly reportsReadings?: boolean;
}

/** One job for a worker. Events go to the port as they happen, but the last is the task's result. */
export interface WorkerTask {
  readonly job: Job;
  readonly port: MessagePort;
  /** In place of the thread's own setting. */
  readonly reportsReadings?: boolean;
}
