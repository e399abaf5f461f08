import { Console } from 'node:console';
import { workerData } from 'piscina';
import { lastValueFrom, tap } from 'rxjs';
import { Preparer } from '../prepare/preparer.js';
import type { RunEvent } from '../running/executor.js';
import { InProcessExecutor } from '../running/in-process-executor.js';
import { localFiles } from './local-files.js';
import { ndnsimTracers } from './ndnsim-tracers.js';
import { loadRegistry } from './plugins.js';
import type { WorkerSettings, WorkerTask } from './worker-protocol.js';

// Standard output is for results, whatever a plug-in logs.
globalThis.console = new Console(process.stderr);

const { plugins, ndnsimTraces, reportsReadings } = workerData as WorkerSettings;
const executor = new InProcessExecutor(
  new Preparer(await loadRegistry(plugins), localFiles),
  ndnsimTraces === undefined ? undefined : ndnsimTracers(ndnsimTraces),
  reportsReadings,
);

/** The entry point of a pool's thread. */
export default function runTask({ job, port }: WorkerTask): Promise<RunEvent> {
  const report = (event: RunEvent): void => {
    if (event.type !== 'finished' && event.type !== 'failed') port.postMessage(event);
  };
  return lastValueFrom(executor.execute(job).pipe(tap(report)));
}
