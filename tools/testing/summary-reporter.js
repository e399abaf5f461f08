// Ends a run of Vitest with its summary.
import { relative } from 'node:path';
import { isNxTask, ROOT } from '../setup.js';
import { reportProblems, saveSummary, totalsOf } from './summary.js';

const pathOf = (module) => relative(ROOT, module.moduleId);

/** The outermost suite around a skipped test that was skipped whole, or else the test itself. */
function skippedUnit(test) {
  let unit = test;
  while (unit.parent.type === 'suite' && unit.parent.state() === 'skipped') unit = unit.parent;
  return `${pathOf(test.module)}: ${unit.fullName}`;
}

export default class SummaryReporter {
  onInit({ config }) {
    this.projectRoot = relative(ROOT, config.dir);
  }

  onTestRunEnd(modules, unhandledErrors) {
    const tests = (state) => modules.flatMap((module) => [...module.children.allTests(state)]);
    const skipped = tests('skipped');
    const failed = modules.filter((module) => !module.ok());
    const broken = failed.filter((module) => [...module.children.allTests('failed')].length === 0);
    const summary = {
      passed: tests('passed').length,
      failed: tests('failed').length + broken.length + unhandledErrors.length,
      skipped: skipped.length,
      failedFiles: failed.map(pathOf),
      skippedSuites: [...new Set(skipped.map(skippedUnit))],
    };
    reportProblems(summary);
    // `npm test` prints one line of totals for all of Nx's tasks.
    if (isNxTask()) saveSummary(this.projectRoot, summary);
    else console.log(totalsOf(summary));
  }
}
