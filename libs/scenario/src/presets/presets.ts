import { caIsp } from './ca-isp.js';
import { caTree } from './ca-tree.js';
import { hrdca } from './hrdca.js';
import { scnp } from './scnp.js';
import { singleCache } from './single-cache.js';

/** The YAML of each preset, by name. It is kept in modules so that browsers and bundles need no files. */
export const PRESETS: ReadonlyMap<string, string> = new Map([
  ['scnp', scnp],
  ['ca-tree', caTree],
  ['ca-isp', caIsp],
  ['hrdca', hrdca],
  ['single-cache', singleCache],
]);

/** By preset, its parameters that hold only for its own generated demand. A trace has no distribution of ranks. */
export const GENERATED_ONLY: ReadonlyMap<string, readonly string[]> = new Map([
  ['hrdca', ['params.hrdca.ranks']],
]);
