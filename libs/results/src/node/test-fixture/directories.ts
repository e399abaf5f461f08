// Results directories made up in a moment, with no scenario to read and no simulation to run.
import { thisBuild } from '@icnlab/provenance/node';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { plannedIn } from '../manifest.js';
import { Records } from '../records.js';
import { runKey } from '../run-key.js';

/** An empty folder that lasts as long as the test. */
export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'icnlab-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Stands for a SHA-256. */
export const digest = (hexDigit) => hexDigit.repeat(64);

export const strategy = (label, keys = {}) => ({
  label,
  id: label,
  reconstructed: false,
  oracle: false,
  ...keys,
});

/** A manifest with a point for each cache size. The points share `scenario`, `params` and `inputs`. */
export function studyWith({
  strategies = [strategy('lce')],
  sizes = [1],
  scenario = {},
  params = strategies.map(() => ({})),
  inputs = {},
  ...keys
} = {}) {
  return {
    format: 'icnlab-results',
    version: 1,
    builds: [thisBuild()],
    title: 'A study',
    notes: [],
    baseline: strategies[0].label,
    seeds: [1],
    strategies,
    policies: [{ id: 'lru', oracle: false }],
    points: sizes.map((size) => ({
      point: { 'cache.size': size },
      scenario: { ...scenario, cache: { size, ...scenario.cache } },
      params,
      inputs,
    })),
    ...keys,
  };
}

export const FAILURE = { failure: { message: 'no luck', plugins: [] } };

/** The outcome of a run that gave these figures. */
export function success(figures = {}) {
  const metrics = { byClass: [], byRouter: [], byLink: [], series: [], counters: {}, ...figures };
  return { result: { wallSeconds: 0.5, metrics } };
}

/** A directory that holds a study, with a record for each job that `outcomeOf` gives an outcome. */
export async function directoryWith(manifest, outcomeOf = () => success()) {
  const directory = emptyFolder();
  writeFileSync(join(directory, 'study.json'), JSON.stringify(manifest));
  const records = new Records(directory);
  await records.prepare();
  for (const planned of plannedIn(manifest)) {
    const outcome = outcomeOf(planned.job);
    if (outcome) await records.write(planned, outcome);
  }
  return directory;
}

export const recordPath = (directory, planned) => join(directory, 'records', `${runKey(planned)}.json.gz`);

export const readRecord = (path) => JSON.parse(String(gunzipSync(readFileSync(path))));

export function editRecord(path, keys) {
  writeFileSync(path, gzipSync(JSON.stringify({ ...readRecord(path), ...keys })));
}
