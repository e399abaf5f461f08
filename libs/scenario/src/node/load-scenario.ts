import { InputError, quote, suggest } from '@icnlab/input';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PRESETS } from '../presets/presets.js';
import { loadPreset, MAX_SCENARIO_BYTES, parseScenario, type Scenario } from '../study/scenario.js';
import { localFiles } from './local-files.js';

function notFound(name: string): InputError {
  let neighbours: string[] = [];
  try {
    neighbours = readdirSync(dirname(name)).filter((file) => /\.(ya?ml|json)$/i.test(file));
  } catch {
    // The directory is missing too, so there is nothing to suggest from it.
  }
  const file =
    neighbours.find((one) => one.startsWith(`${basename(name)}.`)) ?? suggest(basename(name), neighbours);
  const nearest = file === undefined ? suggest(name, PRESETS.keys()) : join(dirname(name), file);
  const hint = nearest
    ? `did you mean ${quote(nearest)}?`
    : `the presets are ${[...PRESETS.keys()].join(', ')}`;
  return new InputError(`there is no file or preset ${quote(name)}; ${hint}`);
}

/** A preset by its name, or else the scenario in a file. Paths in a file are relative to that file. */
export async function loadScenario(name: string): Promise<Scenario> {
  if (PRESETS.has(name)) return loadPreset(name);
  if (!existsSync(name)) throw notFound(name);
  const bytes = await localFiles.read(name, MAX_SCENARIO_BYTES);
  const directory = resolve(dirname(name));
  return parseScenario(bytes, { file: name, resolve: (path) => resolve(directory, path) });
}
