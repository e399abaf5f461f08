/**
 * A plug-in for tests that must act in mid-run without racing it. Its strategy caches everywhere; but where the
 * working directory has a file `hold` it says "holding" and never ends, with a file `stall` it does so after 5 s of
 * simulated time, and with a file `throw` it throws.
 */
export const GATE = `
import { defineStrategy } from '@icnlab/forwarding';
import { existsSync, writeSync } from 'node:fs';
export const gate = defineStrategy({
  id: 'gate',
  title: 'Gate',
  hooks(router) {
    if (existsSync('throw')) throw new Error('the gate is stuck');
    const hold = () => {
      writeSync(2, 'holding\\n');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    };
    if (existsSync('hold')) hold();
    if (existsSync('stall')) router.after(5000, hold);
    return { onData: (data) => void router.keep(data.name) };
  },
});`;

/** Resolves once a started program has written this to stderr, and rejects if it ends first. */
export function says({ child, ended }, pattern) {
  return new Promise((resolve, reject) => {
    let text = '';
    child.stderr.on('data', (more) => pattern.test((text += more)) && resolve(text));
    ended.then(({ stderr }) => reject(new Error(`it ended without saying ${pattern}:\n${stderr}`)));
  });
}

/** The runs that `--json` printed, less the one figure that differs from time to time. */
export function numbersOf({ stdout }) {
  return JSON.parse(stdout).runs.map(({ wallSeconds, ...run }) => run);
}
