// A team works on `scnp` while `ca` is broken. All of it happens in a copy of the checkout.
import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../setup.js';

const FROM_CACHE = 'Nx read the output from the cache';
const ONE_FILE = 'threshold';

let copy;

/** Without what Nx, npm, Git and Vitest have said about the checkout itself. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NX_(?!ISOLATE)|npm_|GIT_|VITEST)/.test(name)),
);

async function run(program, ...args) {
  const { stdout, stderr } = await promisify(execFile)(program, args, { cwd: copy, env });
  return stripVTControlCharacters(stdout + stderr);
}

const nx = (...args) => run(join(copy, 'node_modules/.bin/nx'), ...args);
const testWithNx = () => nx('test', 'scnp', '--output-style=static', '--', ONE_FILE);
const append = (file, text) => appendFileSync(join(copy, file), text);

beforeAll(() => {
  copy = mkdtempSync(join(tmpdir(), 'icnlab-one-library-'));
  const filter = (path) => !/^(dist|site|\.(git|nx|scratch-.*))$/.test(basename(path));
  for (const name of readdirSync(ROOT).filter((name) => !['node_modules', 'results'].includes(name))) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter, verbatimSymlinks: true });
  }
  // The links to the workspace's own libraries are relative, so their copies lead into the copy.
  mkdirSync(join(copy, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((name) => !/^\.(?!bin)/.test(name))) {
    const [from, to] = [ROOT, copy].map((folder) => join(folder, 'node_modules', name));
    if (name === '@icnlab') cpSync(from, to, { recursive: true, verbatimSymlinks: true });
    else symlinkSync(from, to);
  }
  append('libs/strategies/ca/src/index.ts', 'export const = ;\n');
});

afterAll(() => rmSync(copy, { recursive: true }));

test("a library's own test script passes while another library is broken", async () => {
  const output = await run('npm', 'test', '--workspace=@icnlab/scnp', '--', ONE_FILE);
  expect(output).toMatch(/^[1-9]\d* passed, 0 failed, 0 skipped$/m);
});

test("Nx replays a library's tests until something that they import has changed", async () => {
  expect(await testWithNx()).not.toContain(FROM_CACHE);

  append('libs/strategies/ca/src/index.ts', 'export const = ;\n');
  append('libs/cache/src/conformance.test.ts', '// An edit.\n');
  expect(await testWithNx()).toContain(FROM_CACHE);

  // Only its tests import this library, and only through the test kit.
  append('libs/simulator/src/index.ts', '// An edit.\n');
  expect(await testWithNx()).not.toContain(FROM_CACHE);
});

test('a dry run releases one library alone', async () => {
  await run('git', 'init');
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await run('git', ...author, 'commit', '--allow-empty', '--no-gpg-sign', '--message=Start');
  const output = await nx('release', 'patch', '--projects=scnp', '--skip-publish', '--dry-run', '--verbose');
  expect(output.match(/(?<=UPDATE )\S+/g)).toEqual(['libs/strategies/scnp/package.json']);
  expect(output.match(/(?<=git tag --annotate )\S+/g)).toEqual([expect.stringMatching(/^@icnlab\/scnp@\d/)]);
});
