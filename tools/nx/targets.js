// Gives every project its Nx targets, so that a new library needs no configuration of its own.
import { dirname } from 'node:path';

function targetsOf(root) {
  const cached = (command, more = {}) => ({ command, cache: true, inputs: ['default', '^default'], ...more });
  const targets = {
    lint: cached(`eslint ${root}`),
    typecheck: cached(`tsc -p ${root}`),
    test: { command: `node tools/test.js ${root}/` },
  };
  if (root.startsWith('libs/')) {
    // Without the source condition, imports resolve to the declarations that `^build` has emitted.
    targets.build = cached(`tsc -p ${root} --noEmit false --customConditions null`, {
      dependsOn: ['^build'],
      outputs: ['{projectRoot}/dist'],
    });
  }
  return targets;
}

export const createNodesV2 = [
  '{apps,libs}/**/package.json',
  (files) =>
    files.map((file) => [file, { projects: { [dirname(file)]: { targets: targetsOf(dirname(file)) } } }]),
];
