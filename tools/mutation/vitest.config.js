// Vitest's settings in Stryker's sandbox, a copy of the checkout. This file is loaded from that copy.
import { join } from 'node:path';
import base from '../../vitest.config.js';
import { entryPointsOf, findLibraries } from '../projects.js';
import { ROOT } from '../setup.js';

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
    // What a module works out as it loads must not pass from one mutant to the next.
    isolate: true,
    // A test that fails by the clock would count as a kill.
    testTimeout: 0,
    hookTimeout: 0,
  },
};
