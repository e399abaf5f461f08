import { createHash } from 'node:crypto';
import { relative, sep } from 'node:path';
import { ROOT } from '../setup.js';

/** A mutant's file, as it is named in any checkout. */
export function fileOf({ fileName }) {
  return relative(ROOT, fileName).replaceAll(sep, '/');
}

/**
 * A simple random sample: the mutants with the lowest hashes of the seed, their place and their change. So a
 * larger sample holds the smaller one, and an edit to one file does not draw the other files' mutants anew.
 */
export function drawSample(mutants, size, seed) {
  const rankOf = (mutant) => {
    const { start, end } = mutant.location;
    const identity = [
      seed,
      fileOf(mutant),
      start.line,
      start.column,
      end.line,
      end.column,
      mutant.replacement,
    ];
    return createHash('sha256').update(JSON.stringify(identity)).digest().readUIntBE(0, 6);
  };
  return mutants
    .map((mutant) => ({ mutant, rank: rankOf(mutant) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, size)
    .map(({ mutant }) => mutant);
}
