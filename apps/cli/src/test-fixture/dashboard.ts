import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { ROOT } from './command.js';

/** The first match of a pattern in what a process writes. It fails if the process ends first. */
export function awaitOutput(child, stream, pattern) {
  return new Promise((resolve, reject) => {
    let output = '';
    child[stream].on('data', (text) => pattern.test((output += text)) && resolve(pattern.exec(output)));
    child.on('close', () => reject(new Error(`it ended without writing ${pattern}: ${output}`)));
  });
}

/** A dashboard for all tests of a file. It is given the folder `lab` among the files. */
export function dashboardWith(files, options = []) {
  const served = { url: '', folder: '', lab: '' };
  let child;
  beforeAll(async () => {
    served.folder = realpathSync(mkdtempSync(join(tmpdir(), 'icnlab-')));
    served.lab = join(served.folder, 'lab');
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(served.folder, name)), { recursive: true });
      writeFileSync(join(served.folder, name), text);
    }
    const args = [join(ROOT, 'tools/start.js'), 'dashboard', 'lab', '--port', '0', ...options];
    child = spawn(process.execPath, args, {
      cwd: served.folder,
      env: { ...process.env, INIT_CWD: served.folder },
    });
    [, served.url] = await awaitOutput(child, 'stdout', /^(http:.*)\/\n/);
  });
  afterAll(async () => {
    if (child.kill()) await once(child, 'close');
    rmSync(served.folder, { recursive: true });
  });
  return served;
}
