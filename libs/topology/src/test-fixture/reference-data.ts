import { existsSync, readFileSync } from 'node:fs';
import { readTopology } from '../index.js';

const FOLDER = new URL('../../../../../shared/', import.meta.url);

/** Whether the reference data lies beside the repository. Tests that need it are skipped otherwise. */
export const hasReferenceData = existsSync(new URL('corpus', FOLDER));

const referenceText = (path: string) => readFileSync(new URL(path, FOLDER), 'utf8');

export const referenceRows = (path: string, delimiter = '\t') =>
  referenceText(path)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(delimiter));

export const referenceTopology = (path: string) =>
  readTopology(readFileSync(new URL(path, FOLDER)), { file: path });
