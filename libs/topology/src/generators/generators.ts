import type { GeneratorDefinition } from './generator.js';
import { grid, line, ring, tree } from './regular.js';
import { scnp } from './scnp.js';

/** The built-in topology generators. */
export const generators: readonly GeneratorDefinition[] = [line, ring, tree, grid, scnp];
