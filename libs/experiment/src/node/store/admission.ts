import { InputError, quote } from '@icnlab/input';
import { readdir } from 'node:fs/promises';
import { thisBuild } from '../identity/build.js';
import { differences } from './differences.js';
import { PART_FILE } from './durable.js';
import { LOCK_FILE } from './lock.js';
import { MANIFEST, plannedIn, type Manifest } from './manifest.js';
import { Records } from './records.js';
import { runKey } from './run-key.js';
import { readManifest, StoredStudy } from './stored-study.js';

/** What systems leave in a directory that its owner takes to be empty. */
const LITTER = ['.DS_Store', 'Thumbs.db', 'desktop.ini', 'lost+found', '.gitkeep'];

/** Refuses a directory that has something in it, but no results. It writes nothing, not even a lock. */
export async function refuseForeign(directory: string): Promise<void> {
  // Listed first: if another command is just starting here, its manifest is the first thing that counts.
  const names = await readdir(directory).catch((error: Error) => {
    throw new InputError(`cannot be read: ${error.message}`, { file: directory });
  });
  const other = names.find(
    (name) => !LITTER.includes(name) && !LOCK_FILE.test(name) && !PART_FILE.test(name),
  );
  if (other === undefined || (await readManifest(directory))) return;
  if ((await new Records(directory).keys()).size > 0) return;
  throw new InputError(`holds ${quote(other)} but no results of icnlab; choose a new or empty directory`, {
    file: directory,
  });
}

/** The build that gave each result in a directory. */
async function* buildsIn(directory: string, manifest: Manifest): AsyncGenerator<string> {
  for await (const { result, build } of new StoredStudy(directory, manifest).runs()) if (result) yield build;
}

/** Records describe themselves, so a lost manifest can be made again by a study that accounts for them all. */
async function restored(directory: string, wanted: Manifest, keys: ReadonlySet<string>): Promise<Manifest> {
  const stored = await new Records(directory).keys();
  if (![...stored].every((key) => keys.has(key))) {
    const reason = `its ${MANIFEST} is missing or damaged, and it holds runs that are not of this study`;
    throw new InputError(reason, { file: directory });
  }
  const builds = new Set<string>();
  if (stored.size > 0) for await (const build of buildsIn(directory, wanted)) builds.add(build);
  return builds.size > 0 ? { ...wanted, builds: [...builds] } : wanted;
}

/**
 * Decides what a directory is to hold once the wanted study is let in. Either study must have every run of the
 * other, so that the directory always holds one whole grid of points, seeds and strategies.
 */
export async function admit(directory: string, wanted: Manifest, mixVersions: boolean): Promise<Manifest> {
  const wantedKeys = new Set(plannedIn(wanted).map(runKey));
  const stored = (await readManifest(directory)) ?? (await restored(directory, wanted, wantedKeys));
  if (stored === wanted) return wanted;

  const storedKeys = new Set(plannedIn(stored).map(runKey));
  const shared = [...storedKeys].filter((key) => wantedKeys.has(key)).length;
  const isCovered = shared === storedKeys.size;
  if (!isCovered && shared < wantedKeys.size) {
    const reason = `holds a different study: ${differences(stored, wanted)}. Nothing was changed; choose another directory`;
    throw new InputError(reason, { file: directory });
  }

  const manifest = isCovered ? wanted : stored;
  if (stored.builds.includes(thisBuild())) return { ...manifest, builds: stored.builds };
  const { done: hasNoResults } = await buildsIn(directory, stored).next();
  if (hasNoResults) return { ...manifest, builds: [thisBuild()] };
  if (mixVersions) return { ...manifest, builds: stored.builds };
  throw new InputError(
    `was run by icnlab ${stored.builds.join(' and ')}, and this is ${thisBuild()}, whose simulator or strategies differ. ` +
      'Choose another directory, or add --mix-versions if the change cannot affect these runs',
    { file: directory },
  );
}
