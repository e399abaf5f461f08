import { counted, quote } from '@icnlab/input';
import type { Guess } from './record.js';
import type { TraceScan } from './trace-scan.js';

/** A shorter trace may well be an example that someone typed, in which nothing is odd. */
const ENOUGH_REQUESTS = 20;
/** The same, where the reader had little to go by. */
const ENOUGH_FOR_A_WEAK_GUESS = 3;
const LEAST_REPEATED_SHARE = 0.01;
const LARGEST_BELIEVABLE_INSTANT = 100;

/** A long number as a spreadsheet shortens it: `1.23457E+18`. */
const WITH_EXPONENT = /^-?\d(?:[.,]\d{1,16})?e\+[1-9]\d$/i;

/** A spreadsheet keeps 15 digits of a number, and writes zeros for the rest. */
const LONG_NUMBER = /^[1-9]\d{17,}$/;
const ZEROS_AFTER_15_DIGITS = /^(?!\d{1,9}0+$)\d{15}0+$/;

function checkRepeats({ requests, counts }: TraceScan, guess: Guess | undefined): string | undefined {
  if (requests < (guess?.weak ? ENOUGH_FOR_A_WEAK_GUESS : ENOUGH_REQUESTS)) return undefined;
  const repeats = requests - counts.length;
  const advice = guess ? `; ${guess.advice}.` : '.';
  if (counts.length === 1) return `Every request is for the same object${advice}`;
  if (repeats === 0) return `No name repeats, so no cache can have a hit${advice}`;
  if (repeats >= requests * LEAST_REPEATED_SHARE) return undefined;
  return `Fewer than 1% of the requests repeat a name, so caches can have hardly any hits${advice}`;
}

function checkRounding({ ids: { texts } }: TraceScan): string | undefined {
  let rounded = texts.filter((id) => WITH_EXPONENT.test(id));
  if (rounded.length === 0) {
    rounded = texts.filter((id) => LONG_NUMBER.test(id));
    if (rounded.length < 2 || !rounded.every((id) => ZEROS_AFTER_15_DIGITS.test(id))) return undefined;
  }
  return `A spreadsheet has rounded ${counted(rounded.length, 'id')}, such as ${quote(rounded[0])}, so distinct objects may be merged; use the original file, or choose another column with "columns.name".`;
}

function checkSizes(scan: TraceScan, guess: Guess | undefined): string | undefined {
  const { requests, counts, sizesBytes, resized, options } = scan;
  const hasNoSizes = options.size === undefined && sizesBytes.every((size) => size === 0);
  if (requests >= ENOUGH_FOR_A_WEAK_GUESS && hasNoSizes)
    return 'The trace gives every object a size of 0; set "size" to give them one.';
  const repeats = requests - counts.length;
  if (!guess?.byPosition || repeats < ENOUGH_REQUESTS || resized * 2 <= repeats) return undefined;
  return 'Most requests give their object another size than before, so the cells may not be time, id and size; set "columns", or "format: time-id-size" if they are.';
}

function checkTimes({ requests, timeline, options }: TraceScan): string | undefined {
  if (timeline === undefined || options.rate !== undefined || requests < ENOUGH_REQUESTS) return undefined;
  const advice = 'set "rate" to space them evenly.';
  if (timeline.earliestMs === timeline.latestMs)
    return requests > LARGEST_BELIEVABLE_INSTANT ? `All requests have the same time; ${advice}` : undefined;
  if (!timeline.wholeMinutes || !timeline.tied) return undefined;
  return `Times are whole minutes or days, so the requests come in bursts; ${advice}`;
}

/** What makes a trace hard to believe, although every line of it could be read. */
export function findDoubts(scan: TraceScan, guess: Guess | undefined): string[] {
  const doubts = [checkRounding(scan), checkRepeats(scan, guess), checkSizes(scan, guess), checkTimes(scan)];
  return doubts.filter((doubt) => doubt !== undefined);
}
