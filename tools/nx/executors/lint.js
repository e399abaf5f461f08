// The `lint` target.
import { ESLint } from 'eslint';
import { checkExecutors } from './check-executors.js';

function startLinter(root) {
  const eslint = new ESLint({ cwd: root });
  return async (path) => {
    const results = await eslint.lintFiles(path);
    const formatter = await eslint.loadFormatter();
    return {
      success: results.every(({ messages }) => messages.length === 0),
      terminalOutput: await formatter.format(results),
    };
  };
}

export const { single, batch } = checkExecutors(startLinter);
