// Where the record of each release lies, and the scenarios from which it is made.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../setup.js';

export const RELEASES = join(ROOT, 'tools/compatibility/releases');
export const SCENARIOS = join(ROOT, 'tools/compatibility/scenarios');

/** The files of one release's record. */
export function recordIn(folder) {
  return {
    metrics: join(folder, 'metrics.json.gz'),
    results: join(folder, 'results.tar.gz'),
    exports: join(folder, 'exports.d.ts'),
    command: join(folder, 'command.txt'),
    scenarioKeys: join(folder, 'scenario-keys.txt'),
  };
}

/** Every recorded release, as its `name` and the files of its record. */
export function findReleases() {
  return readdirSync(RELEASES, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({ name, ...recordIn(join(RELEASES, name)) }));
}
