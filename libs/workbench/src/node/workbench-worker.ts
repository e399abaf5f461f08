import { loadRegistry } from '@icnlab/registry/node';
import type { RunLabels, RunPublisher } from '@icnlab/telemetry';
import { Console } from 'node:console';
import { resolve } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Requests } from '../api.js';
import { SideBySide } from '../run/side-by-side.js';
import { planRun, type PlanEnvironment } from '../scenario/plan-run.js';
import type { RunSetup } from '../views.js';
import { editorCalls } from './editor-calls.js';
import { Directory } from './directory.js';
import { answerOf, type CallMessage, type ThreadMessage, type ThreadSettings } from './thread-protocol.js';
import { withUploadsByName } from './uploads.js';

type Methods = Readonly<Record<string, (request: unknown) => unknown>>;

// Standard output is for results, whatever a plug-in logs.
globalThis.console = new Console(process.stderr);

function tell(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

function publish(labels: RunLabels): RunPublisher {
  const { strategy } = labels;
  tell({ type: 'started', labels });
  return {
    sample: (reading) => tell({ type: 'sample', strategy, reading }),
    end: (outcome) => tell({ type: 'ended', strategy, outcome }),
  };
}

/** A thread serves the editor until it is told to start, and then that one run. The server has checked each call. */
async function serve({ directory: root, uploads, plugins }: ThreadSettings): Promise<void> {
  const directory = new Directory(root, uploads);
  const registry = await loadRegistry(plugins);
  const environment: PlanEnvironment = {
    registry,
    files: directory.files,
    resolve: (path) => resolve(root, path),
    shorten: (text) => withUploadsByName(text, uploads),
  };
  let handlers: object = {
    ...editorCalls(directory, environment),
    async start({ text }: Requests['start']): Promise<RunSetup> {
      const plan = await planRun(text, environment);
      handlers = await SideBySide.of(plan, publish);
      return plan.setup;
    },
  };
  parentPort?.on('message', async ({ id, call, request }: CallMessage) =>
    tell({ type: 'answer', id, answer: await answerOf(() => (handlers as Methods)[call](request)) }),
  );
}

await serve(workerData as ThreadSettings);
