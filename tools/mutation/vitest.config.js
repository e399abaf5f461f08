// Vitest's settings in Stryker's sandbox, a copy of the checkout. This file is loaded from that copy.
import { join, relative } from 'node:path';
import { BaseSequencer } from 'vitest/node';
import base from '../../vitest.config.js';
import { entryPointsOf, findLibraries } from '../projects.js';
import { ROOT } from '../setup.js';

/** A mutant's run ends at the first failure, so the test beside its file goes first, and then the quickest. */
class LikeliestFirst extends BaseSequencer {
  sort(files) {
    const beside = process.env.ICNLAB_MUTATION_FILE?.replace(/ts$/, 'test.ts');
    const cost = ({ moduleId }) =>
      moduleId === beside
        ? -1
        : (this.ctx.cache.getFileTestResults(`:${relative(ROOT, moduleId)}`)?.duration ?? 0);
    return files.toSorted((a, b) => cost(a) - cost(b));
  }
}

export default {
  ...base,
  root: ROOT,
  cacheDir: join(ROOT, '.vite'),
  resolve: {
    ...base.resolve,
    // The links in node_modules/@icnlab lead back to the checkout, where nothing is mutated.
    alias: findLibraries()
      .flatMap(entryPointsOf)
      .map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source })),
  },
  test: {
    ...base.test,
    include: [`${process.env.ICNLAB_MUTATION_TESTS}/**/*.test.ts`],
    reporters: [{}],
    sequence: { sequencer: LikeliestFirst },
    // What a module works out as it loads must not pass from one mutant to the next.
    isolate: true,
    experimental: { fsModuleCache: false },
    // A test that fails by the clock would count as a kill.
    testTimeout: 0,
    hookTimeout: 0,
  },
};
