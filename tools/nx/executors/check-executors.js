// Loading ESLint or TypeScript takes longer than checking most projects. Nx's own plug-ins start one process for
// each project. These executors let Nx give all projects to one process, and still cache each result apart.

/**
 * Nx's two kinds of executor for a check. `startChecker(root)` returns a function that takes a path and gives
 * `{ success, terminalOutput }`.
 */
export function checkExecutors(startChecker) {
  return {
    async single({ path }, { root }) {
      const { success, terminalOutput } = await startChecker(root)(path);
      process.stdout.write(terminalOutput);
      return { success };
    },
    async *batch(_taskGraph, optionsByTask, _overrides, { root }) {
      const check = startChecker(root);
      for (const [task, { path }] of Object.entries(optionsByTask)) {
        const startTime = Date.now();
        const result = await check(path);
        yield { task, result: { ...result, startTime, endTime: Date.now() } };
      }
    },
  };
}
