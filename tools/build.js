// `npm run build`: builds the command afresh, leaving nothing of earlier builds. With `--keep`, as the Nx target
// runs it, it keeps their files, which a command that is still running may need.
import { ensureInstalled } from './setup.js';

await ensureInstalled();
const { build } = await import('./bundle.js');
try {
  await build({ clean: !process.argv.includes('--keep') });
} catch (error) {
  // An error of esbuild's names the place in the source, and its stack adds nothing.
  console.error(error.errors ? error.message : error.stack);
  process.exitCode = 1;
}
