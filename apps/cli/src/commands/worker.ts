import { serveQueue } from '@icnlab/cluster/node';
import { availableParallelism } from 'node:os';
import { printAside } from '../terminal/output.js';

interface WorkerOptions {
  readonly queue: string;
  readonly plugin?: readonly string[];
  readonly workers?: number;
}

/** `icnlab worker` */
export async function worker({ queue, plugin, workers }: WorkerOptions): Promise<void> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  await serveQueue({
    url: queue,
    password: process.env.ICNLAB_REDIS_PASSWORD,
    plugins: plugin,
    workers: workers ?? availableParallelism(),
    signal: stop.signal,
    onNotice: (notice) => printAside([notice]),
  });
}
