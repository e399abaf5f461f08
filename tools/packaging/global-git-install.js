// To prepare a git dependency, npm runs `npm install` in a temporary clone. Under `--global` that inherits the flag:
// it sets aside the folder that the first npm is filling, and links the clone in its place. The install then
// "succeeds" with a link to a clone that has been deleted.
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../setup.js';

/** If this script is run by that second npm, puts the folder back and returns true. */
export function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_: isPreparingClone, npm_config_global_prefix: prefix } = process.env;
  if (!isPreparingClone || !prefix) return false;
  const modules = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const link = join(modules, 'icnlab');
  if (!existsSync(link) || realpathSync(link) !== realpathSync(ROOT)) return false;

  unlinkSync(link);
  const setAside = readdirSync(modules).find((name) => name.startsWith('.icnlab-'));
  if (setAside) renameSync(join(modules, setAside), link);
  else mkdirSync(link);
  return true;
}
