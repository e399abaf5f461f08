import { InputError, quote } from '@icnlab/input';
import { thisBuild } from '@icnlab/provenance/node';
import { readdir } from 'node:fs/promises';
import { differences } from './differences.js';
import { PART_FILE } from './durable.js';
import { LOCK_FILE } from './lock.js';
import { MANIFEST, plannedIn, type Manifest, type Planned } from './manifest.js';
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

/** Whether the wanted study has these jobs with a changed plug-in, and none had a result, as when it threw. */
async function awaitMendedPlugin(
  directory: string,
  lost: readonly Planned[],
  wanted: Manifest,
): Promise<boolean> {
  const keyOf = ({ job, inputs: { topology, trace } }: Planned): string =>
    runKey({ job, inputs: { topology, trace } });
  const keys = new Set(plannedIn(wanted).map(keyOf));
  const records = new Records(directory);
  for (const one of lost) if (!keys.has(keyOf(one)) || (await records.read(one))?.result) return false;
  return true;
}

/** The builds that may be said to have run the study, if this one is to go on with it. */
async function buildsOf(directory: string, stored: Manifest, mixVersions: boolean): Promise<string[]> {
  if (stored.builds.includes(thisBuild())) return stored.builds;
  const { done: hasNoResults } = await buildsIn(directory, stored).next();
  if (hasNoResults) return [thisBuild()];
  if (mixVersions) return stored.builds;
  throw new InputError(
    `was run by icnlab ${stored.builds.join(' and ')}, and this is ${thisBuild()}, whose simulator or strategies differ. ` +
      'Choose another directory, or add --mix-versions if the change cannot affect these runs',
    { file: directory },
  );
}

/**
 * Decides what a directory is to hold once the wanted study is let in. Either study must have every run of the
 * other, so that the directory always holds one whole grid of points, seeds and strategies.
 */
export async function admit(directory: string, wanted: Manifest, mixVersions: boolean): Promise<Manifest> {
  const wantedKeys = new Set(plannedIn(wanted).map(runKey));
  const stored = (await readManifest(directory)) ?? (await restored(directory, wanted, wantedKeys));
  if (stored === wanted) return wanted;

  const planned = plannedIn(stored);
  const keys = planned.map(runKey);
  const lost = planned.filter((_, index) => !wantedKeys.has(keys[index]));
  const storedKeys = new Set(keys);
  const isWithin = [...wantedKeys].every((key) => storedKeys.has(key));
  const isCovered = lost.length === 0 || (!isWithin && (await awaitMendedPlugin(directory, lost, wanted)));
  if (!isCovered && !isWithin) {
    const reason = `holds a different study: ${differences(stored, wanted)}. Nothing was changed; choose another directory`;
    throw new InputError(reason, { file: directory });
  }

  const builds = await buildsOf(directory, stored, mixVersions);
  if (isCovered) for (const one of lost) await new Records(directory).remove(one);
  return { ...(isCovered ? wanted : stored), builds };
}
