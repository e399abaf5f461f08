// `npm start`: installs and builds what is missing, then runs the command in this very process, so that signals
// and the exit code need no forwarding.
import { ensureBuilt, ensureInstalled } from './setup.js';

// npm passes a signal only to the shell that it starts, and some shells then die and leave this process running.
const { ppid } = process;
const watch = setInterval(() => {
  if (process.ppid === ppid) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGINT');
}, 250).unref();
if (!process.env.npm_lifecycle_event) clearInterval(watch);

await ensureInstalled();
await ensureBuilt();

// npm runs scripts in the package's root, but the user's paths are relative to where they typed the command.
if (process.env.npm_lifecycle_event && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import('../apps/cli/bin/icnlab.js');
