import { EventEmitter } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Workbench } from './workbench.js';

vi.mock('node:worker_threads', () => ({
  Worker: class Silent extends EventEmitter {
    postMessage() {}
    terminate() {}
  },
}));

it('a run that is never set up gives its place back after two minutes', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const workbench = new Workbench({ directory: '.', maxRuns: 1 });
  const start = () => workbench.call('start', { text: '' }).catch(({ message }) => message);
  const first = start();
  expect(await start()).toContain('allows 1 at once');
  await vi.advanceTimersByTimeAsync(120_000);
  expect(await first).toContain('more than 120 s');
  const next = start();
  await workbench.close();
  expect(await next).toBe('the run was cancelled');
});
