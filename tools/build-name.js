// Names a build by the source that decides a run's numbers, so that stored and queued runs of two builds are never
// taken for one another. The same source gives the same name on every machine.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './setup.js';

/** The folders whose source can change a result. */
export const DECIDING = [
  'libs/cache',
  'libs/scenario/src/prepare',
  'libs/scenario/src/schema',
  'libs/forwarding',
  'libs/input',
  'libs/metrics',
  'libs/naming',
  'libs/node-actors',
  'libs/packets',
  'libs/random',
  'libs/simulator',
  'libs/strategies',
  'libs/topology',
  'libs/workload',
];
const LEFT_OUT = /^(node_modules|dist|test-fixture|\..*|.*\.test\.ts)$/;

function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    if (LEFT_OUT.test(entry.name)) return [];
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? sourcesIn(path) : /\.[jt]s$/.test(path) ? [path] : [];
  });
}

/** Such as `0.1.0+3fa9c1d2e4b7`. */
export function buildName() {
  const hash = createHash('sha256');
  for (const path of DECIDING.flatMap(sourcesIn).sort())
    hash.update(`${path}\n${readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n')}`);
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return `${version}+${hash.digest('hex').slice(0, 12)}`;
}
