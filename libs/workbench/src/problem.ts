import { InputError } from '@icnlab/input';
import type { Problem } from './api.js';

/** What messages call a draft. */
export const DRAFT_FILE = 'scenario';

/** Bad input as the page shows it: beside its key, or with its place if that is another file. Bugs are rethrown. */
export function problemOf(error: unknown): Problem {
  if (!(error instanceof InputError)) throw error;
  const { file = DRAFT_FILE, key, line } = error.location;
  return file === DRAFT_FILE ? { error: error.reason, key, line } : { error: error.message };
}
