import { describeJob, type Job, type RunFailure } from '@icnlab/runs';
import { printable } from '../terminal/printable.js';

const FRAMES_SHOWN = 4;

/** Reports failed runs as they come. One fault usually fails every seed and point, so each is told once. */
export class Failures {
  count = 0;
  private readonly told = new Set<string>();

  add(job: Job, { message, plugins, stack = '' }: RunFailure): void {
    this.count++;
    const key = JSON.stringify([job.label, message]);
    if (this.told.has(key)) return;
    this.told.add(key);
    const using = plugins.length > 0 ? `, with the plug-in ${plugins.join(' and ')}` : '';
    const frames = stack.split('\n').filter((line) => /^\s+at /.test(line));
    const lines = [
      `error: the run (${describeJob(job)}) failed${using}: ${message}`,
      ...frames.slice(0, FRAMES_SHOWN),
    ];
    process.stderr.write(`${lines.map(printable).join('\n')}\n`);
  }
}
