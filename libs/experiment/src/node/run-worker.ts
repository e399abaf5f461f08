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

const { plugins, ndnsimTraces, ...settings } = workerData as WorkerSettings;
const preparer = new Preparer(await loadRegistry(plugins), localFiles);
const observer = ndnsimTraces === undefined ? undefined : ndnsimTracers(ndnsimTraces);

/** The entry point of a pool's thread. */
export default function runTask({ job, port, reportsReadings }: WorkerTask): Promise<RunEvent> {
  const executor = new InProcessExecutor(preparer, observer, reportsReadings ?? settings.reportsReadings);
  const report = (event: RunEvent): void => {
    if (event.type !== 'finished' && event.type !== 'failed') port.postMessage(event);
  };
  return lastValueFrom(executor.execute(job).pipe(tap(report)));
}
