// Turns the name that the user typed into the files to mutate and the folder whose tests run.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { findLibraries } from '../projects.js';
import { ROOT } from '../setup.js';

const AREAS = new Map([
  ['tables', { sources: ['libs/results/src/tables'], tests: 'libs/results/src/tables' }],
  [
    'policies',
    {
      sources: ['policies', 'policies.ts', 'structures', 'known-future.ts'].map(
        (path) => `libs/cache/src/${path}`,
      ),
      tests: 'libs/cache',
    },
  ],
  ['result-store', { sources: ['libs/results/src/node'], tests: 'libs/results/src/node' }],
]);

const NOT_SOURCE = /\.(test|d)\.ts$|\/(test-fixture|mocks|node_modules|dist)\//;

const fromRoot = (path) => relative(ROOT, resolve(ROOT, path)).replaceAll(sep, '/');
const isWithin = (path, folder) => `${path}/`.startsWith(`${folder}/`);

function filesIn(path) {
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path), { recursive: true }).map((name) => fromRoot(join(path, name)));
}

function locate(name) {
  if (AREAS.has(name)) return AREAS.get(name);

  const libraries = findLibraries().map(({ folder }) => fromRoot(folder));
  const path =
    libraries.find((folder) => basename(folder) === name.replace(/^@icnlab\//, '')) ?? fromRoot(name);
  const library = libraries.find((folder) => isWithin(path, folder));
  if (!library || !existsSync(join(ROOT, path))) {
    throw new Error(
      [
        `"${name}" is not a library, an area or a path within a library`,
        `Libraries: ${libraries.map((folder) => basename(folder)).join(', ')}`,
        `Areas: ${[...AREAS.keys()].join(', ')}`,
      ].join('\n'),
    );
  }
  const area = [...AREAS.values()].find(({ tests }) => isWithin(path, tests));
  return { sources: [path], tests: area?.tests ?? library };
}

/** `{ files, tests }` for a library, an area or a path within a library. All paths start at the checkout's root. */
export function findTarget(name) {
  const { sources, tests } = locate(name);
  const files = sources.flatMap(filesIn).filter((file) => file.endsWith('.ts') && !NOT_SOURCE.test(file));
  if (files.length === 0) throw new Error(`"${name}" holds no source to mutate. Tests are not mutated`);
  if (!filesIn(tests).some((file) => file.endsWith('.test.ts'))) throw new Error(`${tests} has no tests`);
  return { files: files.sort(), tests };
}
