import { shorten } from '@icnlab/input';
import {
  entryAt,
  errorAt,
  listOf,
  mapOf,
  plain,
  withEntry,
  type Entry,
  type Path,
} from '../document/entry.js';
import { normalise } from '../document/normalise.js';
import { studyKeys } from '../schema/scenario.js';

/** A path, and the values that a sweep gives it in turn. */
export interface Axis {
  readonly path: Path;
  readonly values: readonly Entry[];
}

const UNSWEPT = [...Object.keys(studyKeys), 'extends', '$schema'];
const INSTEAD: Readonly<Record<string, string>> = {
  seed: '; "runs" sets the number of seeds',
  strategies: '; every strategy in the list runs at every point',
};

function leaves(entry: Entry, path: Path): [string, Entry][] {
  const keys = mapOf(entry);
  return keys
    ? [...keys].flatMap(([key, child]) => leaves(child, [...path, key]))
    : [[path.join('.'), entry]];
}

/** Rewrites a sweep given as `{ cache: { size: [...] } }` with dotted paths. */
export function flattenSweep(root: Entry): Entry {
  const sweep = entryAt(root, ['sweep']);
  return sweep && mapOf(sweep)
    ? withEntry(root, ['sweep'], { ...sweep, value: new Map(leaves(sweep, [])) })
    : root;
}

/** The axes of a scenario's sweep, in the order written. */
export function sweepAxes(root: Entry): Axis[] {
  return [...(mapOf(entryAt(root, ['sweep'])) ?? [])].map(([key, entry]) => {
    const path = key.split('.');
    const fail = (reason: string): Error => errorAt(entry, ['sweep', key], reason);
    if (UNSWEPT.includes(path[0])) throw fail(`cannot be swept${INSTEAD[path[0]] ?? ''}`);
    if (path.length > 32 || path.some((part) => part === '' || part === '__proto__')) {
      throw fail('is not a path such as cache.size');
    }
    const values = listOf(entry)?.map((value) => normalise(value, path));
    if (!values?.length) throw fail('expected a list of values, such as [200, 800]');
    const seen = new Set<string>();
    for (const value of values) {
      const text = JSON.stringify(plain(value));
      if (seen.has(text)) throw errorAt(value, ['sweep', key], `${shorten(text, 80)} is listed twice`);
      seen.add(text);
    }
    return { path, values };
  });
}

/** Every choice of one value from each axis. The last axis changes fastest. */
export function combinations(axes: readonly Axis[]): Entry[][] {
  return axes.reduce<Entry[][]>(
    (choices, { values }) => choices.flatMap((choice) => values.map((value) => [...choice, value])),
    [[]],
  );
}
