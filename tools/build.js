// `npm run build`: builds the command afresh, leaving nothing of earlier builds.
import { ensureBuilt, ensureInstalled } from './setup.js';

await ensureInstalled();
await ensureBuilt({ clean: true });
