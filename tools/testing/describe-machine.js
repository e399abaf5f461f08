// Prints all that tests depend on outside the checkout. Nx runs them again when this changes, so a run that
// skipped a suite is not replayed once the suite can run.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../setup.js';
import { findPrograms } from './programs.js';

const referenceData = ['corpus', 'conformance']
  .map((name) => join(ROOT, '../shared', name))
  .filter(existsSync)
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));

console.log(process.version, process.platform, process.arch);
for (const path of [...findPrograms().map(({ path }) => path), ...referenceData.sort()]) {
  const stats = statSync(path, { throwIfNoEntry: false });
  console.log(path, stats?.size, stats?.mtimeMs);
}
