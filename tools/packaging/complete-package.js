// What the package `icnlab` holds besides the built command: types, a bundle for browsers, and licences.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import ts from 'typescript';
import { bundleForBrowsers } from '../bundle.js';
import { entryPointsOf, findLibraries } from '../projects.js';
import { DIST, ROOT } from '../setup.js';
import { formatDiagnostics, readConfig } from './compile.js';
import { NOTICES, thirdPartyNotices } from './licences.js';

const moduleAt = (path) =>
  relative(ROOT, path)
    .replaceAll(sep, '/')
    .replace(/(\.d)?\.[jt]s$/, '');

const IMPORTED = /(?<=(?:from |import\()['"])(?:@icnlab\/|\.)[^'"]+/g;

/** The declarations of every source file, by its path in the workspace less its extension. */
function declareAll() {
  const { fileNames, options } = readConfig(ROOT);
  const program = ts.createProgram(fileNames, {
    ...options,
    noEmit: false,
    noCheck: true,
    emitDeclarationOnly: true,
  });
  const declarations = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) => declarations.set(moduleAt(path), text));
  if (diagnostics.length > 0) throw new Error(formatDiagnostics(diagnostics));
  return declarations;
}

/** Writes those that the API needs. No library is installed with the package, so they import each other by path. */
function writeTypes() {
  const declarations = declareAll();
  const entries = findLibraries().flatMap(entryPointsOf);
  const libraries = new Map(entries.map(({ specifier, source }) => [specifier, moduleAt(source)]));
  const needed = new Set(['apps/api/src/index', 'apps/api/src/testkit']);
  for (const module of needed) {
    const folder = posix.dirname(module);
    const text = declarations.get(module).replace(IMPORTED, (specifier) => {
      const imported = libraries.get(specifier) ?? moduleAt(join(ROOT, folder, specifier));
      needed.add(imported);
      return `./${posix.relative(folder, imported)}.js`;
    });
    mkdirSync(join(DIST, 'types', folder), { recursive: true });
    writeFileSync(join(DIST, 'types', `${module}.d.ts`), text);
  }
}

/** Adds them to the command's folder, which must be built already. */
export async function completePackage() {
  await bundleForBrowsers();
  writeTypes();
  writeFileSync(join(DIST, NOTICES), thirdPartyNotices());
}
