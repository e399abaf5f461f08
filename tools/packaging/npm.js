// Runs npm and other programs as a user outside the checkout would.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../setup.js';

/** Without what `npm run` or a git hook says about the checkout. The user's own settings of npm stay. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle)_|npm_config_local_prefix|INIT_CWD|FORCE_COLOR|GIT_(DIR|INDEX|WORK))/.test(
        name,
      ),
  ),
);

/** The program's stdout. If it fails, the error holds all that it printed. */
export async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout ?? ''}`, { cause: error });
  }
}

/** Runs `npm pack` in the checkout, and returns the paths of the tarballs. */
export async function pack(destination, ...args) {
  mkdirSync(destination, { recursive: true });
  await run(ROOT, 'npm', 'pack', '--loglevel=error', '--pack-destination', destination, ...args);
  return readdirSync(destination).map((name) => join(destination, name));
}

/** Makes a new project that depends on these packages. */
export async function install(project, ...specs) {
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const quietly = ['--loglevel=error', '--no-audit', '--no-fund'];
  await run(project, 'npm', 'install', '--prefer-offline', ...quietly, ...specs);
}

/** Compiles a project's one file, checking the declarations of all that it imports. */
export function compileStrictly(project, file, options) {
  const strict = { strict: true, skipLibCheck: false, module: 'nodenext', target: 'es2023', types: [] };
  const config = { compilerOptions: { ...strict, ...options }, files: [file] };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config));
  return run(project, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'));
}
