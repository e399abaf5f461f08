// Stryker's runner for Vitest, wrapped so that it tests only the sample and gives no verdict that it cannot back.
import { strykerPlugins as vitestPlugins } from '@stryker-mutator/vitest-runner';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function countEnded(tasks) {
  return tasks.reduce(
    (sum, task) => sum + (task.tasks ? countEnded(task.tasks) : Number(task.result?.state === 'pass')),
    0,
  );
}

export class SampleRunner {
  #vitest;
  #sampleFile;
  /** The tests that have been seen to pass on their own, without a mutant. */
  #soundTests = new Set();

  constructor(vitest, sampleFile) {
    this.#vitest = vitest;
    this.#sampleFile = sampleFile;
  }

  capabilities = () => this.#vitest.capabilities();
  init = () => this.#vitest.init();
  dispose = () => this.#vitest.dispose();

  async dryRun(options) {
    let longestMs = 0;
    const result = await this.#watch(
      this.#vitest.dryRun(options),
      (ms) => (longestMs = Math.max(longestMs, ms)),
    );
    // The runners are processes of their own, and share what they know through files.
    writeFileSync(`${this.#sampleFile}.cpu`, String(longestMs));
    const errorMessage = this.#loadFailure();
    return errorMessage ? { status: 'error', errorMessage } : result;
  }

  async mutantRun(options) {
    const sample = JSON.parse(readFileSync(this.#sampleFile, 'utf8'));
    if (!sample.includes(options.activeMutant.id)) return { status: 'survived', nrOfTests: 0 };

    process.env.ICNLAB_MUTATION_FILE = options.sandboxFileName;
    const result = await this.#runWithinCpuLimit(options);
    if (result.status === 'killed' && !(await this.#passesUnmutated(result.killedBy[0], options))) {
      return { status: 'error', errorMessage: `fails without the mutant too: ${result.killedBy[0]}` };
    }
    const failureMessage = result.status === 'survived' && this.#loadFailure();
    return failureMessage ? { status: 'killed', killedBy: [], nrOfTests: 0, failureMessage } : result;
  }

  /** Why a test file of the last run could not be loaded. Stryker sees no failed test in it, and so no failure. */
  #loadFailure() {
    const file = this.#vitest.ctx.state.getFiles().find(({ result }) => result?.errors?.length > 0);
    return file && `${file.name}: ${file.result.errors[0].message}`;
  }

  /** Only the end of the process stops an endless loop. Stryker then asks a new runner, which finds the mark. */
  async #runWithinCpuLimit(options) {
    const mark = `${this.#sampleFile}.endless-${options.activeMutant.id}`;
    if (existsSync(mark)) return { status: 'timeout', reason: 'CPU limit reached' };

    const limitMs = 3 * Number(readFileSync(`${this.#sampleFile}.cpu`, 'utf8')) + 3000;
    return this.#watch(this.#vitest.mutantRun(options), (ms) => {
      if (ms < limitMs) return;
      writeFileSync(mark, '');
      process.kill(process.pid, 'SIGKILL');
    });
  }

  /** While a run lasts, keeps telling how much CPU time it has used since a test last ended. */
  #watch(run, onTick) {
    let [ended, sinceMs] = [0, cpuMs()];
    const timer = setInterval(() => {
      onTick(cpuMs() - sinceMs);
      const count = countEnded(this.#vitest.ctx.state.getFiles());
      if (count !== ended) [ended, sinceMs] = [count, cpuMs()];
    }, 100);
    return run.finally(() => clearInterval(timer));
  }

  /** A test that needs an earlier one fails when it is picked out, whatever the mutant. */
  async #passesUnmutated(test, options) {
    if (this.#soundTests.has(test)) return true;
    const control = { ...options, activeMutant: { id: 'none' }, testFilter: [test], hitLimit: undefined };
    if ((await this.#vitest.mutantRun(control)).status === 'survived') this.#soundTests.add(test);
    return this.#soundTests.has(test);
  }
}

function createRunner(injector, options) {
  return new SampleRunner(injector.injectFunction(vitestPlugins[0].factory), options.sample.file);
}
createRunner.inject = ['$injector', 'options'];

export const strykerPlugins = [{ kind: 'TestRunner', name: 'sample', factory: createRunner }];
