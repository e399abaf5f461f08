// `npm run new-strategy -- <id>`: a library in libs/strategies with a working strategy and its tests.
import { formatFiles, generateFiles, installPackagesTask, names, readJson } from '@nx/devkit';
import { fileURLToPath } from 'node:url';

export default async function strategyGenerator(tree, { id, skipInstall }) {
  const root = `libs/strategies/${id}`;
  const taken = [root, `libs/${id}`, `apps/${id}`].find((folder) => tree.exists(`${folder}/package.json`));
  if (taken) throw new Error(`${taken} has that name already; choose another id`);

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
    console.log(`\nTest it: npm test -- ${root}`);
    console.log(`Run it:  npm start -- run ca-tree --plugin ./${root}/src/index.ts --strategy ${id},lce`);
  };
}
