// Brings a checkout up to date. It uses nothing but Node, since it runs before anything is installed, and writes
// only to standard error.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DIST = join(ROOT, 'apps/cli/dist');

const STATE = join(ROOT, 'node_modules/.cache/icnlab');
const LOCK = join(STATE, 'setup.lock');
const BUILT = join(DIST, '.source-digest');
const BUILD_INPUTS = [
  'apps',
  'libs',
  'tools/bundle.js',
  'package.json',
  'package-lock.json',
  'tsconfig.base.json',
];
const NOT_BUILT_FROM = /^(node_modules|dist|LICENSE|test-fixture|\..*|.*\.test\.[jt]s|.*\.md)$/;

function readText(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** Whether the process that wrote the lock has gone. One that has only just made it has not written its id yet. */
function isAbandoned() {
  const owner = Number(readText(LOCK));
  if (!owner) return Date.now() - (statSync(LOCK, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > 10_000;
  try {
    process.kill(owner, 0);
    return owner === process.pid;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/** Does the work while no other process sets up this checkout. */
async function exclusively(work) {
  for (let waits = 0; ; waits++) {
    try {
      mkdirSync(STATE, { recursive: true });
      writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (error.code !== 'EEXIST') fail(`cannot set up this checkout: ${error.message}`);
      if (isAbandoned()) rmSync(LOCK, { force: true });
      else await sleep(100);
      if (waits === 30) console.error(`Waiting for another process that is setting up icnlab (${LOCK})...`);
    }
  }
  try {
    await work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}

/** Compares the lockfile with npm's own record of what it installed, which it writes last. */
function isInstalled() {
  const [wanted, installed] = ['package-lock.json', 'node_modules/.package-lock.json'].map(
    (file) => JSON.parse(readText(join(ROOT, file)) ?? '{}').packages,
  );
  if (!wanted || !installed) return installed !== undefined;
  return Object.entries(wanted).every(([path, { version, optional }]) => {
    if (!path.includes('node_modules/') || optional) return true;
    return path in installed && installed[path].version === version && existsSync(join(ROOT, path));
  });
}

async function install() {
  console.error('Installing dependencies. The first time, this takes a few minutes...');
  // The last two undo what `npm pack --dry-run` and `npm install --global` leave in the environment.
  const args = ['install', '--no-save', '--include=dev', '--loglevel=error', '--no-dry-run', '--no-global'];
  const options = { cwd: ROOT, stdio: ['ignore', process.stderr, process.stderr] };
  const npm = process.env.npm_execpath?.endsWith('npm-cli.js')
    ? spawn(process.execPath, [process.env.npm_execpath, ...args], options)
    : spawn('npm', args, { ...options, shell: process.platform === 'win32' });
  const forward = (signal) => npm.kill(signal);
  process.on('SIGINT', forward).on('SIGTERM', forward);
  const [code] = await once(npm, 'exit').catch((error) => fail(`cannot run npm: ${error.message}`));
  process.off('SIGINT', forward).off('SIGTERM', forward);
  if (code !== 0) fail('the dependencies could not be installed');
}

/** Installs the dependencies if any is missing or differs from the lockfile. */
export async function ensureInstalled() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    fail(`icnlab needs Node 20.19 or later, not ${process.version}`);
  if (!isInstalled()) await exclusively(() => isInstalled() || install());
}

/** A digest of the name, size and time of every file that the build reads. */
function sourceDigest() {
  const hash = createHash('sha256');
  const visit = (path) => {
    const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
    else
      for (const name of readdirSync(join(ROOT, path)))
        if (!NOT_BUILT_FROM.test(name)) visit(join(path, name));
  };
  BUILD_INPUTS.forEach(visit);
  return hash.digest('hex');
}

/** Builds the command if its source has changed since the last build. With `clean`, builds it afresh in any case. */
export async function ensureBuilt({ clean = false } = {}) {
  const isCurrent = () => !clean && readText(BUILT) === sourceDigest() && existsSync(join(DIST, 'main.js'));
  if (isCurrent()) return;
  await exclusively(async () => {
    if (isCurrent()) return;
    console.error('Building icnlab...');
    // Taken first, so that an edit made during the build causes another.
    const digest = sourceDigest();
    const { build } = await import('./bundle.js');
    // esbuild has printed its own errors by the time it throws.
    await build({ clean }).catch((error) => fail(error.errors ? 'the build failed' : error.stack));
    writeFileSync(BUILT, digest);
  });
}
