// One configuration for all. Vitest finds it from any project's folder, and then runs that folder's tests.
import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { defineConfig } from 'vitest/config';
import { ROOT } from './tools/setup.js';
import { findPrograms } from './tools/testing/programs.js';

const conditions = ['@icnlab/source', 'node'];
const inProject = relative(ROOT, process.cwd()) !== '';

export default defineConfig({
  root: ROOT,
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    dir: process.cwd(),
    include: [inProject ? '**/*.test.{ts,js}' : '{apps,libs,tools}/**/*.test.{ts,js}'],
    passWithNoTests: inProject,
    globalSetup: './tools/testing/global-setup.js',
    env: Object.fromEntries(findPrograms().map(({ variable, path }) => [variable, path])),
    reporters: ['default', './tools/testing/summary-reporter.js'],
    maxWorkers: availableParallelism(),
    // No module keeps state, and loading them all afresh for each file would take a third of the time.
    isolate: false,
    // Each project's tests are a run of their own, which would compile the libraries below it once more.
    experimental: { fsModuleCache: true },
    // Generous: speed is checked by the benchmark, never by a test's clock.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
