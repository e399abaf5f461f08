import { barabasiAlbert } from './barabasi-albert.js';
import type { GeneratorDefinition } from './generator.js';
import { isp } from './isp.js';
import { grid, line, ring, tree } from './regular.js';
import { scnp } from './scnp.js';
import { locality, waxman } from './spatial.js';

/** The built-in topology generators. */
export const generators: readonly GeneratorDefinition[] = [
  line,
  ring,
  tree,
  grid,
  waxman,
  barabasiAlbert,
  locality,
  scnp,
  isp,
];
