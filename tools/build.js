// `npm run build`: builds the command afresh, leaving nothing of earlier builds. With `--keep`, as the Nx target
// runs it, it keeps their files, which a command that is still running may need.
import { ensureBuilt, ensureInstalled, runBundler } from './setup.js';

await ensureInstalled();
if (process.argv.includes('--keep')) await runBundler({ clean: false });
else await ensureBuilt({ clean: true });
