// Packs every library, and uses the tarballs from projects that know nothing of the workspace.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { NOT_BUNDLED } from '../bundle.js';
import { entryPointsOf, findLibraries, findStrategyLibraries, readManifest } from '../projects.js';
import { ROOT } from '../setup.js';
import { compileLibraries } from './compile.js';
import { compileStrictly, install, pack, run } from './npm.js';

const workspace = ({ manifest }) => `--workspace=${manifest.name}`;

/** The tarballs by package name. One library is packed as a user would; the rest are built together, for speed. */
async function packLibraries(libraries, destination) {
  for (const { manifest } of libraries) {
    assert.match(
      manifest.scripts?.prepack ?? '',
      /build-library/,
      `${manifest.name} is not built when packed`,
    );
  }
  const alone = libraries.find(({ manifest }) => manifest.name === '@icnlab/random');
  const rest = libraries.filter((library) => library !== alone);
  compileLibraries(
    rest.map(({ folder }) => folder),
    { check: false },
  );
  await Promise.all([
    pack(destination, workspace(alone)),
    pack(destination, '--ignore-scripts', ...rest.map(workspace)),
  ]);
  const fileOf = ({ name, version }) => `${name.slice(1).replace('/', '-')}-${version}.tgz`;
  return new Map(libraries.map(({ manifest }) => [manifest.name, join(destination, fileOf(manifest))]));
}

async function lintTarball(name, path) {
  const tarball = new Uint8Array(readFileSync(path)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true, level: 'warning' });
  const problems = messages.map((message) => formatMessage(message, pkg, { color: false }));
  assert.deepEqual(problems, [], `publint rejects ${name}`);
}

/** Every entry point loads in Node, and has types. */
async function checkTogether(project, libraries, tarballs) {
  await install(
    project,
    ...tarballs.values(),
    `@types/node@${readManifest(ROOT).devDependencies['@types/node']}`,
  );
  for (const name of tarballs.keys()) {
    const paths = readdirSync(join(project, 'node_modules', name), { recursive: true });
    for (const file of ['README.md', 'LICENSE']) assert(paths.includes(file), `${name} lacks its ${file}`);
    const tests = paths.filter((path) => /^(src|dist).*(\.test\.|test-fixture)/.test(path));
    assert.deepEqual(tests, [], `${name} ships its tests`);
  }
  const lines = libraries
    .flatMap(entryPointsOf)
    .map(({ specifier }, i) => `export * as m${i} from '${specifier}';`);
  writeFileSync(join(project, 'all.ts'), lines.join('\n'));
  await compileStrictly(project, 'all.ts', { types: ['node'] });
  await run(project, process.execPath, 'all.js');
}

const GAME = `
import { AssetCache } from './embed-router.js';
const cache = new AssetCache({ download: console.log, deliver: console.log }, 1);
cache.request(1, '/map');
cache.downloaded('/map');
cache.request(2, '/map');`;

/** Installs some libraries, with those that they depend on and no others. */
async function installOnly(project, names, libraries, tarballs) {
  const needed = new Set(names);
  for (const name of needed) {
    const { dependencies = {} } = libraries.find(({ manifest }) => manifest.name === name).manifest;
    for (const dependency of Object.keys(dependencies)) if (tarballs.has(dependency)) needed.add(dependency);
  }
  await install(project, ...[...needed].map((name) => tarballs.get(name)));
}

/** A strategy and the machines run with nothing but their own dependencies. */
async function checkEmbedding(project, libraries, tarballs) {
  await installOnly(project, ['@icnlab/on-path', '@icnlab/node-actors'], libraries, tarballs);
  for (const host of ['simulator', 'live']) {
    assert(!existsSync(join(project, 'node_modules/@icnlab', host)), `A router needs @icnlab/${host}`);
  }
  cpSync(join(ROOT, 'tools/examples/embed-router.ts'), join(project, 'embed-router.ts'));
  writeFileSync(join(project, 'game.ts'), GAME);
  await compileStrictly(project, 'game.ts');
  // One download, and two deliveries.
  assert.equal(await run(project, process.execPath, 'game.js'), '/map\n1 /map\n2 /map\n');
}

/** Reading a stream of metrics takes no queue client, worker pool, module loader or strategy. */
async function checkTelemetry(project, libraries, tarballs) {
  await installOnly(project, ['@icnlab/telemetry'], libraries, tarballs);
  const strategies = findStrategyLibraries().map(({ name }) => name);
  const needless = [...NOT_BUNDLED, ...strategies].filter((name) =>
    existsSync(join(project, 'node_modules', name)),
  );
  assert.deepEqual(needless, [], '@icnlab/telemetry installs what it does not need');
  const program = "console.log(typeof (await import('@icnlab/telemetry')).readStream)";
  assert.equal(await run(project, process.execPath, '--input-type=module', '-e', program), 'function\n');
}

/** Checks every library of the workspace. */
export async function checkLibraries(scratch) {
  const libraries = findLibraries();
  const tarballs = await packLibraries(libraries, join(scratch, 'tarballs'));
  for (const [name, path] of tarballs) await lintTarball(name, path);
  await Promise.all([
    checkTogether(join(scratch, 'together'), libraries, tarballs),
    checkEmbedding(join(scratch, 'embedded'), libraries, tarballs),
    checkTelemetry(join(scratch, 'telemetry'), libraries, tarballs),
  ]);
}
