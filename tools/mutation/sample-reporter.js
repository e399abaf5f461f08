import { writeFileSync } from 'node:fs';
import { drawSample } from './sample.js';

/** Draws the sample as soon as Stryker has listed the mutants, leaves it for the runners, and shows progress. */
export class SampleReporter {
  static inject = ['options'];
  #settings;
  #ids = new Set();
  #done = 0;

  constructor(options) {
    this.#settings = options.sample;
  }

  onMutationTestingPlanReady({ mutantPlans }) {
    const { size, seed, file } = this.#settings;
    const mutants = mutantPlans.map(({ mutant }) => mutant);
    this.#ids = new Set(drawSample(mutants, size, seed).map(({ id }) => id));
    writeFileSync(file, JSON.stringify([...this.#ids]));
    console.error(`Testing ${this.#ids.size} of ${mutants.length} mutants...`);
  }

  onMutantTested({ id }) {
    if (this.#ids.has(id) && ++this.#done % 25 === 0) console.error(`${this.#done} of ${this.#ids.size}`);
  }
}

export const strykerPlugins = [{ kind: 'Reporter', name: 'sample', injectableClass: SampleReporter }];
