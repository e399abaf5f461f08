import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { findPrograms } from './tools/testing/programs.js';

const conditions = ['@icnlab/source', 'node'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{apps,libs,tools}/**/*.test.{ts,js}'],
    env: Object.fromEntries(findPrograms().map(({ variable, path }) => [variable, path])),
    reporters: ['default', './tools/testing/summary-reporter.js'],
    maxWorkers: availableParallelism(),
    // No module keeps state, and loading them all afresh for each file would take a third of the time.
    isolate: false,
    // Generous: speed is checked by the benchmark, never by a test's clock.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
