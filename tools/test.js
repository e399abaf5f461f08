// `npm test [-- filters and Vitest's options]`: installs and builds what is missing, then runs the tests.
import { ensureBuilt, ensureInstalled, ROOT } from './setup.js';

await ensureInstalled();
await ensureBuilt();

process.chdir(ROOT);
process.argv.splice(2, 0, 'run');
await import('../node_modules/vitest/vitest.mjs');
