// The apps and libraries of the workspace, found from the root package's `workspaces`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './setup.js';

/** The package.json of a folder. */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** Every project as `{ folder, manifest }`. */
export function findProjects() {
  return readManifest(ROOT)
    .workspaces.map((pattern) => join(ROOT, pattern.replace(/\/\*$/, '')))
    .flatMap((parent) => readdirSync(parent).map((name) => join(parent, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: readManifest(folder) }));
}

/** The projects that are packages of their own. The apps are private, and ship inside `icnlab`. */
export function findLibraries() {
  return findProjects().filter(({ manifest }) => !manifest.private);
}

/** What a library exports, as `{ specifier, source }`: the name to import, and the file behind it. */
export function entryPointsOf({ folder, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([, conditions]) => conditions['@icnlab/source'])
    .map(([subpath, conditions]) => ({
      specifier: manifest.name + subpath.slice(1),
      source: join(folder, conditions['@icnlab/source']),
    }));
}

/** All that users can import: the entry points of `icnlab` and of every library. */
export function findEntryPoints() {
  return [{ folder: ROOT, manifest: readManifest(ROOT) }, ...findLibraries()].flatMap(entryPointsOf);
}

/** The libraries in `libs/strategies`, as `{ name, source }`: the package, and the file behind its main entry. */
export function findStrategyLibraries() {
  return findProjects()
    .filter(({ folder }) => dirname(folder) === join(ROOT, 'libs/strategies'))
    .map((library) => ({ name: library.manifest.name, source: entryPointsOf(library)[0].source }));
}
