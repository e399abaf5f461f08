// Gives every project its Nx targets, so that a new library needs no configuration of its own.
import { dirname, posix } from 'node:path';

function targetsOf(root) {
  const cached = (command, more = {}) => ({ command, cache: true, inputs: ['default', '^default'], ...more });
  const targets = {
    lint: cached(`eslint ${root}`),
    typecheck: cached(`tsc -p ${root}`),
    test: { command: `node tools/test.js ${root}/` },
  };
  if (root.startsWith('libs/')) {
    targets.build = cached(`node ${posix.relative(root, 'tools/packaging/build-library.js')}`, {
      options: { cwd: root },
      dependsOn: ['^build'],
      outputs: ['{projectRoot}/dist'],
    });
  }
  // One bundle holds every app, and it is built from the libraries' source.
  if (root === 'apps/cli') targets.build = { command: 'node tools/build.js' };
  return targets;
}

export const createNodesV2 = [
  '{apps,libs}/**/package.json',
  (files) =>
    files.map((file) => [file, { projects: { [dirname(file)]: { targets: targetsOf(dirname(file)) } } }]),
];
