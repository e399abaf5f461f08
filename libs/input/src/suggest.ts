import { distance } from 'fastest-levenshtein';
import { quote } from './input-error.js';

const MAX_LISTED = 12;
const MAX_TYPO_LENGTH = 100;

/** Edits between two words, where swapping two neighbouring letters counts as one. */
function edits(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const swapped = i + 1 < a.length ? a.slice(0, i) + a[i + 1] + a[i] + a.slice(i + 2) : a;
  return Math.min(distance(a, b), 1 + distance(swapped, b));
}

/** The candidate nearest to `word`, if it is near enough for `word` to be a typo of it. Case is ignored. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > MAX_TYPO_LENGTH) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  let fewest = Math.min(typed.length - 1, 3, Math.max(1, Math.round(typed.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= fewest) continue;
    const count = edits(typed, candidate.toLowerCase());
    if (count < fewest) [best, fewest] = [candidate, count];
  }
  return best;
}

/** Says that `word` is no known `what`, with the nearest candidate or else the first few. */
export function unknownChoice(what: string, word: string, candidates: Iterable<string>): string {
  const choices = [...candidates];
  const problem = `unknown ${what} ${quote(word)}`;
  const nearest = suggest(word, choices);
  if (nearest !== undefined) return `${problem}; did you mean ${quote(nearest)}?`;
  if (choices.length === 0) return problem;
  const listed = choices.slice(0, MAX_LISTED).map(quote).join(', ');
  const rest = choices.length > MAX_LISTED ? ` and ${choices.length - MAX_LISTED} more` : '';
  return `${problem}; choose from ${listed}${rest}`;
}
