import ts from 'typescript';
import { expect, it } from 'vitest';
import { readConfig } from '../packaging/compile.js';
import { entryPointsOf, findLibraries } from '../projects.js';
import { ROOT } from '../setup.js';
import { lossesIn } from './compare-exports.js';
import { findReleases } from './releases.js';

/**
 * Interfaces that users get from a library and pass on, but do not make, so that they may gain required members. Add
 * one only if no program would have had a reason to build or implement it.
 */
const HANDED_OUT = ['Router', 'PlanContext', 'PolicyContext', 'Holdings', 'Network', 'Routes', 'Study'];

it('no export of a release is lost or narrowed', () => {
  const entryPoints = findLibraries().flatMap(entryPointsOf);
  const releases = findReleases();
  const program = ts.createProgram(
    [...releases.map(({ exports }) => exports), ...entryPoints.map(({ source }) => source)],
    // Otherwise the compiler would pass over errors in the records.
    { ...readConfig(ROOT).options, skipLibCheck: false },
  );
  const losses = releases.flatMap(({ name, exports }) =>
    lossesIn(program, exports, entryPoints, HANDED_OUT).map((loss) => `Since ${name}, ${loss}`),
  );
  expect(losses).toEqual([]);
});
