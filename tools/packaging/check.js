// `npm run check-packages`: installs the command and the libraries outside the checkout, and uses them there.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureInstalled } from '../setup.js';
import { checkGitInstall, checkTarballInstall } from './check-command.js';

await ensureInstalled();
const { checkLibraries } = await import('./check-libraries.js');

const scratch = mkdtempSync(join(tmpdir(), 'icnlab-packages-'));
const startMs = Date.now();

async function report(title, check) {
  try {
    await check(mkdtempSync(join(scratch, 'check-')));
    console.log(`ok      ${title} (after ${Math.round((Date.now() - startMs) / 1000)} s)`);
  } catch (error) {
    console.log(`FAILED  ${title}\n${error.message}`);
    process.exitCode = 1;
  }
}

// The git install mostly waits for npm, so the rest goes on beside it.
await Promise.all([
  report('icnlab, from a git URL', checkGitInstall),
  report('icnlab, from its tarball', checkTarballInstall).then(() => report('the libraries', checkLibraries)),
]);

if (process.exitCode) console.log(`The installs are left in ${scratch}`);
else rmSync(scratch, { recursive: true });
