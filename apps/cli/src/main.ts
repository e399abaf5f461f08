import { CommanderError } from 'commander';
import { Console } from 'node:console';
import { EXIT } from './exit-codes.js';
import { createProgram } from './program.js';
import { endOnBrokenPipe } from './terminal/broken-pipe.js';
import { printable } from './terminal/printable.js';

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  // Told by its name, so that `--help` need not load the library that defines it.
  const isBadInput = error instanceof Error && error.name === 'InputError';
  const saysAll = isBadInput || (error instanceof Error && error.name === 'Stoppage');
  const message = error instanceof Error ? (saysAll ? error.message : error.stack) : undefined;
  const lines = (message ?? String(error)).split('\n').map(printable);
  process.stderr.write(`error: ${lines.join('\n  ')}\n`);
  return isBadInput ? EXIT.badInput : EXIT.failed;
}

// Standard output is for results, whatever a plug-in logs.
globalThis.console = new Console(process.stderr);

process.stdout.on('error', endOnBrokenPipe);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: cannot write the output: ${error.message}\n`);
  process.exit(EXIT.failed);
});
// The results still matter when nobody reads the progress.
process.stderr.on('error', () => undefined);

const args = process.argv.slice(2);
const isBareRun = args.length === 0 || /^--(?!help$|version$)/.test(args[0]);
try {
  await createProgram().parseAsync(isBareRun ? ['run', ...args] : args, { from: 'user' });
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
