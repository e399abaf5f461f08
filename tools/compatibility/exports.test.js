import ts from 'typescript';
import { expect, it } from 'vitest';
import { readConfig } from '../packaging/compile.js';
import { findEntryPoints } from '../projects.js';
import { ROOT } from '../setup.js';
import { lossesIn } from './compare-exports.js';
import { findReleases } from './releases.js';

/**
 * Interfaces that users get from a library and pass on, but do not make, so that they may gain required members. Add
 * one only if no program would have had a reason to build or implement it.
 */
const HANDED_OUT = ['Router', 'PlanContext', 'PolicyContext', 'Holdings', 'Network', 'Routes', 'Study'];

/** What has been narrowed on purpose, each as it is reported and with its reason. */
const INTENDED = [
  // The compiler now refuses an async hook, which never worked. `StrategySpec` still holds the hooks to the release.
  'Since 0.1.0-e6fb91e, @icnlab/forwarding: defineStrategy(spec).hooks() took Hooks<F, M>, and now takes H & NoInfer<Synchronous<H>>',
  // `Machine` is inferred from any machine that is given. Only an event that the machine would ignore is now refused.
  'Since 0.1.0-e6fb91e, @icnlab/node-actors: ActorRouter(options).machine took AnyStateMachine | undefined, and now takes Machine | undefined',
  'Since 0.1.0-e6fb91e, @icnlab/node-actors: ActorRouter.prototype.actor[] gave AnyStateMachine, and now gives any',
  'Since 0.1.0-e6fb91e, @icnlab/node-actors: ActorRouterOptions.machine took AnyStateMachine | undefined, and now takes Machine | undefined',
];

it('no export of a release is lost or narrowed', () => {
  const entryPoints = findEntryPoints();
  const releases = findReleases();
  // With skipLibCheck, the compiler would pass over errors in the records.
  const options = { ...readConfig(ROOT).options, skipLibCheck: false };
  const host = {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  };
  const files = [...releases.map(({ exports }) => exports), ...entryPoints.map(({ source }) => source)];
  const program = ts.createProgram(files, options, host);
  const losses = releases.flatMap(({ name, exports }) =>
    lossesIn(program, exports, entryPoints, HANDED_OUT).map((loss) => `Since ${name}, ${loss}`),
  );
  expect(losses).toEqual(INTENDED);
});
