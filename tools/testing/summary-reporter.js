// Ends a test run with the suites that were skipped, and with one line of totals.
import { relative } from 'node:path';
import { findPrograms } from './programs.js';

/** The outermost suite around a skipped test that was skipped whole, or else the test itself. */
function skippedUnit(test) {
  let unit = test;
  while (unit.parent.type === 'suite' && unit.parent.state() === 'skipped') unit = unit.parent;
  return `${relative(process.cwd(), test.module.moduleId)}: ${unit.fullName}`;
}

export default class SummaryReporter {
  onTestRunEnd(modules, unhandledErrors) {
    const tests = (state) => modules.flatMap((module) => [...module.children.allTests(state)]);
    const skipped = tests('skipped');
    const broken = modules.filter(
      (module) => !module.ok() && [...module.children.allTests('failed')].length === 0,
    );
    const missing = findPrograms().filter(({ path }) => path === '');

    if (skipped.length > 0) {
      console.log(['Skipped:', ...new Set(skipped.map(skippedUnit))].join('\n  '));
      for (const { title, variable } of missing) {
        console.log(`${title} was not found. Put it on PATH, or set ${variable} to its path.`);
      }
      if (process.env.CI && missing.length > 0) {
        console.log('In CI, the suites that need it must run.');
        process.exitCode = 1;
      }
    }
    const failed = tests('failed').length + broken.length + unhandledErrors.length;
    console.log(`${tests('passed').length} passed, ${failed} failed, ${skipped.length} skipped`);
  }
}
