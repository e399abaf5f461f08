// The summary of a test run: the counts `passed`, `failed` and `skipped`, and the lists `failedFiles` and `skippedSuites`.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../setup.js';
import { findPrograms } from './programs.js';

/** Holds a summary for each project. It is the output of the `test` target, which Nx restores from its cache. */
export const SUMMARIES = join(ROOT, '.nx/test-summaries');

const fileOf = (projectRoot) => join(SUMMARIES, projectRoot, 'summary.json');

export function saveSummary(projectRoot, summary) {
  mkdirSync(dirname(fileOf(projectRoot)), { recursive: true });
  writeFileSync(fileOf(projectRoot), JSON.stringify(summary));
}

/** The saved summaries of these projects as one. A project whose tests did not get to an end counts as a failure. */
export function sumOfSummaries(projectRoots) {
  const sum = { passed: 0, failed: 0, skipped: 0, skippedSuites: [], failedFiles: [] };
  for (const root of projectRoots) {
    const summary = existsSync(fileOf(root))
      ? JSON.parse(readFileSync(fileOf(root), 'utf8'))
      : { failed: 1, failedFiles: [`${root}: its tests did not run to the end`] };
    for (const [key, value] of Object.entries(summary)) {
      sum[key] = Array.isArray(value) ? [...sum[key], ...value] : sum[key] + value;
    }
  }
  return sum;
}

/** Prints what failed and what was skipped. In CI, a missing program is a failure. */
export function reportProblems({ skipped, skippedSuites, failedFiles }) {
  if (failedFiles.length > 0) console.log(['Failed:', ...failedFiles].join('\n  '));
  if (skipped > 0) {
    console.log(['Skipped:', ...skippedSuites].join('\n  '));
    const missing = findPrograms().filter(({ path }) => path === '');
    for (const { title, variable } of missing) {
      console.log(`${title} was not found. Put it on PATH, or set ${variable} to its path.`);
    }
    if (process.env.CI && missing.length > 0) {
      console.log('In CI, the suites that need it must run.');
      process.exitCode = 1;
    }
  }
}

export const totalsOf = ({ passed, failed, skipped }) =>
  `${passed} passed, ${failed} failed, ${skipped} skipped`;
