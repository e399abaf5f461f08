// The root package's `prepack` and `prepare` scripts. A git install runs only the second, and `npm pack` both.
import { ensureBuilt, ensureInstalled } from '../setup.js';
import { undoGlobalLink } from './global-git-install.js';

const clean = process.env.npm_lifecycle_event === 'prepack';

// npm also runs `prepare` after a plain install in a checkout, where `npm start` builds when it has to. Only a
// package on its way to somewhere else has been "resolved".
if (clean || (process.env.npm_package_resolved && !undoGlobalLink())) {
  // Or the install below would run this script again, which would wait for that very install.
  delete process.env.npm_package_resolved;
  await ensureInstalled();
  await ensureBuilt({ clean });
  const { completePackage } = await import('./complete-package.js');
  await completePackage();
}
