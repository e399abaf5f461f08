import { InputError, type Location } from '@icnlab/input';

/** The keys that lead to a value. */
export type Path = readonly string[];

/** Where part of a scenario comes from. */
export interface Source {
  /** What messages call it. */
  readonly file: string;
  /** Later layers are written over earlier ones. */
  readonly layer: number;
  /** Makes a file path that is written there independent of the working directory. */
  readonly resolve: (path: string) => string;
  /** The parameters written there that a trace leaves without meaning, as dotted paths. */
  readonly generatedOnly?: readonly string[];
}

/** The layers of a scenario, from the first to the last. */
export const LAYER = { preset: 0, file: 1, overrides: 2 } as const;

/** A value that remembers where it was written, however it is merged or swept later. */
export interface Entry {
  readonly value: string | number | boolean | null | readonly Entry[] | ReadonlyMap<string, Entry>;
  /** A scalar as it was typed, which tells the router `007` from the number 7. */
  readonly text?: string;
  readonly source: Source;
  readonly line?: number;
  readonly column?: number;
}

/** The keys and values of a map; undefined for anything else. */
export function mapOf(entry: Entry | undefined): ReadonlyMap<string, Entry> | undefined {
  return entry?.value instanceof Map ? entry.value : undefined;
}

/** The items of a list; undefined for anything else. */
export function listOf(entry: Entry | undefined): readonly Entry[] | undefined {
  return Array.isArray(entry?.value) ? entry.value : undefined;
}

/** The entry at a path, in which list items go by their index. */
export function entryAt(root: Entry | undefined, path: Path): Entry | undefined {
  return path.reduce((entry, key) => mapOf(entry)?.get(key) ?? listOf(entry)?.[Number(key)], root);
}

/** A copy in which every child of a map or list is replaced. */
export function mapChildren(entry: Entry, change: (child: Entry, key: string) => Entry): Entry {
  const map = mapOf(entry);
  if (map) return { ...entry, value: new Map([...map].map(([key, child]) => [key, change(child, key)])) };
  const list = listOf(entry);
  return list ? { ...entry, value: list.map((child, index) => change(child, String(index))) } : entry;
}

/** A copy with `entry` at a path, making maps on the way. With no entry, the key is removed. */
export function withEntry(root: Entry, path: Path, entry: Entry | undefined): Entry {
  const write = (parent: Entry | undefined, depth: number): Entry | undefined => {
    if (depth === path.length) return entry;
    if (!parent && !entry) return undefined;
    const key = path[depth];
    const list = listOf(parent);
    if (parent && list && /^\d+$/.test(key)) {
      if (Number(key) >= list.length) {
        throw errorAt(entry ?? parent, path, `the list has no item ${key}; items count from 0`);
      }
      const item = write(list[Number(key)], depth + 1);
      return { ...parent, value: list.toSpliced(Number(key), 1, ...(item ? [item] : [])) };
    }
    const map = new Map(mapOf(parent));
    const child = write(map.get(key), depth + 1);
    if (child) map.set(key, child);
    else if (!map.delete(key)) return parent;
    return { ...(((mapOf(parent) && parent) ?? entry) as Entry), text: undefined, value: map };
  };
  return write(root, 0) ?? root;
}

/** The value alone, as JSON would hold it. */
export function plain(entry: Entry): unknown {
  const map = mapOf(entry);
  if (map) return Object.fromEntries([...map].map(([key, child]) => [key, plain(child)]));
  return listOf(entry)?.map(plain) ?? entry.value;
}

/** An error at the place where an entry was written. */
export function errorAt({ source, line, column }: Entry, path: Path, reason: string): InputError {
  const location: Location = { file: source.file, line, column, key: path.join('.') || undefined };
  return new InputError(reason, location);
}

/** An error about a key, at the nearest thing to it that was written. */
export function errorIn(root: Entry, path: Path, reason: string): InputError {
  let nearest = root;
  for (let from = 0, to = 1; to <= path.length; to++) {
    // A key that was split at its own dots, as a router's id may be, is put together again.
    const child = entryAt(nearest, [path.slice(from, to).join('.')]);
    if (child) [nearest, from] = [child, to];
  }
  return errorAt(nearest, path, reason);
}
