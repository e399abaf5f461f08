// A library's `prepack` script and its Nx `build` target: builds the library in the working directory.
import { ensureInstalled } from '../setup.js';

await ensureInstalled();
const { compileLibraries } = await import('./compile.js');
try {
  compileLibraries([process.cwd()]);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
