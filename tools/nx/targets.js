// Gives every project its Nx targets, so that a new library needs no configuration of its own. The inputs of
// `test` are in nx.json, where they also apply to a project's own `test` script.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { DRIVE_THE_COMMAND } from '../testing/global-setup.js';

const inWorkspace = (...paths) => paths.map((path) => `{workspaceRoot}/${path}`);

/** The names of a project and of all that it depends on. Nx's own graph also holds what only tests import. */
function withDependencies(name, packages) {
  const names = new Set([name]);
  for (const found of names) {
    const { dependencies = {} } = packages.get(found).manifest;
    for (const dependency of Object.keys(dependencies)) if (packages.has(dependency)) names.add(dependency);
  }
  return [...names];
}

/**
 * Tests may import a library that is built on their own. The package.json then cuts that edge from the graph, with
 * `"implicitDependencies": ["!NAME"]`, so that no task waits for itself. Its source is still an input of the tests.
 */
function sourceAbove({ nx }, packages) {
  return (nx?.implicitDependencies ?? [])
    .filter((name) => name.startsWith('!'))
    .flatMap((name) => withDependencies(name.slice(1), packages))
    .map((name) => `{workspaceRoot}/${packages.get(name).root}`)
    .flatMap((root) => [`${root}/**/*.{ts,json}`, `!${root}/**/*.test.ts`]);
}

const lint = (path, inputs) => ({
  executor: './tools/nx:lint',
  options: { path },
  cache: true,
  inputs: [...inputs, ...inWorkspace('eslint.config.js', 'tools/lint/*', 'tools/nx/executors/*')],
});

function test(root) {
  const target = { command: 'vitest run', options: { cwd: root } };
  if (DRIVE_THE_COMMAND.some((folder) => `${folder}/`.startsWith(`${root}/`))) {
    target.dependsOn = [{ projects: '@icnlab/cli', target: 'build' }];
  }
  return target;
}

/** Every project compiles from the source of its dependencies, so no build waits for another. */
function targetsOf(root, source) {
  const compiler = inWorkspace('tools/packaging/compile.js');
  const targets = {
    lint: lint(root, ['code', '^production']),
    test: test(root),
    typecheck: {
      executor: './tools/nx:typecheck',
      options: { path: root },
      cache: true,
      inputs: [...source, ...compiler, ...inWorkspace('tools/nx/executors/*')],
    },
  };
  if (root.startsWith('libs/')) {
    const script = 'tools/packaging/build-library.js';
    targets.build = {
      command: `node ${posix.relative(root, script)}`,
      options: { cwd: root },
      cache: true,
      inputs: [...source, ...compiler, ...inWorkspace(script, 'tsconfig.json', 'LICENSE')],
      outputs: ['{projectRoot}/dist', '{projectRoot}/LICENSE'],
    };
  }
  return targets;
}

/** One bundle holds every app, and every strategy library, whether a package.json lists it or not. */
function commandProject(targets) {
  const bundler = [
    ...inWorkspace('package.json', 'tsconfig.json', 'tools/*.js', 'tools/packaging/*.js'),
    '!{workspaceRoot}/tools/**/*.test.js',
  ];
  const build = {
    command: 'node tools/build.js --keep',
    cache: true,
    inputs: ['production', '^production', ...bundler],
    // Files, not the folder, which Nx would empty under a command that is still running.
    outputs: ['{projectRoot}/dist/**/*.*'],
  };
  return {
    implicitDependencies: ['directory:apps/*', 'directory:libs/strategies/*', '!@icnlab/cli'],
    namedInputs: { alsoReadByTests: [...bundler, ...inWorkspace('.npmrc', 'tools/examples/*')] },
    targets: { ...targets, build },
  };
}

function createProjects(files, _options, { workspaceRoot }) {
  const read = (file) => JSON.parse(readFileSync(join(workspaceRoot, file), 'utf8'));
  const found = files.map((file) => ({ file, root: posix.dirname(file), manifest: read(file) }));
  const packages = new Map(found.map((project) => [project.manifest.name, project]));

  function projectAt(root, manifest) {
    if (root === '.') return { targets: { lint: lint('*.js', inWorkspace('*.js')) } };
    if (root === 'tools') return { targets: { lint: lint(root, ['code']), test: test(root) } };
    const projects = withDependencies(manifest.name, packages);
    const targets = targetsOf(root, ['production', { input: 'production', projects }]);
    if (root === 'apps/cli') return commandProject(targets);
    return { targets, namedInputs: { alsoReadByTests: sourceAbove(manifest, packages) } };
  }
  return found.map(({ file, root, manifest }) => [file, { projects: { [root]: projectAt(root, manifest) } }]);
}

export const createNodesV2 = [
  '{package.json,tools/project.json,apps/*/package.json,libs/*/package.json,libs/strategies/*/package.json}',
  createProjects,
];
