// `npm run new-strategy -- <id>`: a library in libs/strategies with a working strategy and its tests.
import {
  formatFiles,
  generateFiles,
  installPackagesTask,
  names,
  readJson,
  visitNotIgnoredFiles,
} from '@nx/devkit';
import { fileURLToPath } from 'node:url';

/** The file that defines a strategy with this id, if any. It reads text, so it works while a library is broken. */
function findDefinition(tree, id) {
  const files = [];
  visitNotIgnoredFiles(tree, 'libs/strategies', (file) => files.push(file));
  return files
    .filter((file) => file.endsWith('.ts') && !/\.test\.|test-fixture/.test(file))
    .find((file) => tree.read(file, 'utf8').includes(` id: '${id}',`));
}

export default async function strategyGenerator(tree, { id, skipInstall }) {
  const root = `libs/strategies/${id}`;
  const taken = [root, `libs/${id}`, `apps/${id}`].find((folder) => tree.exists(`${folder}/package.json`));
  if (taken) throw new Error(`${taken} has that name already; choose another id`);
  const definition = findDefinition(tree, id);
  if (definition) throw new Error(`${definition} defines the strategy ${id} already; choose another id`);

  const { version, dependencies } = readJson(tree, 'libs/forwarding/package.json');
  generateFiles(tree, fileURLToPath(new URL('files', import.meta.url)), root, {
    id,
    // The suffix keeps an id such as `default` from becoming a reserved word.
    constant: `${names(id).propertyName}Strategy`,
    version,
    zodVersion: dependencies.zod,
  });
  await formatFiles(tree);

  return () => {
    if (!skipInstall) installPackagesTask(tree, true);
    console.log(`\nTest it: npm test -w @icnlab/${id}`);
    console.log(`Run it:  npm start -- run ca-tree --strategy ${id},lce`);
  };
}
