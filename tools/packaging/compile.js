// Compiles libraries from src/ to dist/, as ESM with declarations and source maps.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../setup.js';

/** Diagnostics as tsc prints them. */
export function formatDiagnostics(diagnostics) {
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => ROOT, getNewLine: () => '\n' };
  return ts.formatDiagnostics(diagnostics, host);
}

/** The options and file names of a folder's tsconfig.json. */
export function readConfig(folder) {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  return ts.parseJsonConfigFileContent(config, ts.sys, folder);
}

/** The compiler puts each output beside its source. This moves it to the same place under dist/. */
function writeOutput(folders, besideSource, text) {
  const folder = folders.find((candidate) => besideSource.startsWith(join(candidate, 'src') + sep));
  const path = join(folder, 'dist', relative(join(folder, 'src'), besideSource));
  if (path.endsWith('.map')) {
    const map = JSON.parse(text);
    const toSource = relative(dirname(path), dirname(besideSource)).replaceAll(sep, '/');
    text = JSON.stringify({ ...map, sources: map.sources.map((source) => `${toSource}/${source}`) });
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * Builds the libraries afresh, and gives each the licence. They share one program, since each of its own would
 * read the same dependencies again. With `check: false`, types are left to `npm run typecheck`.
 */
export function compileLibraries(folders, { check = true } = {}) {
  const program = ts.createProgram(
    folders.flatMap((folder) => readConfig(folder).fileNames),
    {
      ...readConfig(ROOT).options,
      noEmit: false,
      noCheck: !check,
      noEmitOnError: true,
      sourceMap: true,
      declarationMap: true,
    },
  );
  for (const folder of folders) {
    rmSync(join(folder, 'dist'), { recursive: true, force: true });
    copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  }
  const { diagnostics } = program.emit(undefined, (path, text) => writeOutput(folders, resolve(path), text));
  if (diagnostics.length > 0) throw new Error(formatDiagnostics(diagnostics));
}
