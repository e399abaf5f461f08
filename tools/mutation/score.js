// Scores the results of a sample, and words the report.
import { fileOf } from './sample.js';

const PASS_PERCENT = 85;

const OUTCOMES = { Killed: 'killed', Survived: 'survived', NoCoverage: 'uncovered' };

function outcomeOf({ status, statusReason }) {
  // A timeout has a reason when a count ended it: of steps or of CPU time. One without was ended by the clock,
  // which proves nothing on a busy machine.
  if (status === 'Timeout' && statusReason) return 'endless';
  return OUTCOMES[status] ?? 'undecided';
}

/** The count of each outcome, and the share of all the results that the tests caught. */
export function score(results) {
  const counts = { killed: 0, endless: 0, survived: 0, uncovered: 0, undecided: 0 };
  for (const result of results) counts[outcomeOf(result)]++;
  const caught = counts.killed + counts.endless;
  // Rounded down, so that a score that fails is never shown as the pass mark.
  const percent = Math.floor((1000 * caught) / results.length) / 10;
  return { ...counts, caught, percent, passes: percent >= PASS_PERCENT };
}

function oneLine(code) {
  const line = code.replace(/\s+/g, ' ');
  return line.length > 100 ? `${line.slice(0, 99)}…` : line;
}

/** The text at a location, whose lines and columns count from 1. */
function textAt(source, { start, end }) {
  const lines = source.split('\n').slice(start.line - 1, end.line);
  lines.push(lines.pop().slice(0, end.column - 1));
  return lines.join('\n').slice(start.column - 1);
}

function describe(result, readSource) {
  const { location, replacement, status, statusReason } = result;
  const outcome = outcomeOf(result);
  const cause = outcome === 'undecided' ? ` (${oneLine(statusReason ?? status)})` : '';
  return [
    `${fileOf(result)}:${location.start.line}:${location.start.column} ${outcome}${cause}`,
    `  - ${oneLine(textAt(readSource(result.fileName), location))}`,
    `  + ${oneLine(replacement)}`,
  ];
}

const byPlace = (a, b) =>
  a.fileName.localeCompare(b.fileName) ||
  a.location.start.line - b.location.start.line ||
  a.location.start.column - b.location.start.column;

/** Each mutant that was not caught, then the counts and the score. */
export function formatReport({ name, seed, total, results }, readSource) {
  const { killed, endless, survived, uncovered, undecided, caught, percent, passes } = score(results);
  const missed = results.filter((result) => !['killed', 'endless'].includes(outcomeOf(result)));
  return [
    ...missed.sort(byPlace).flatMap((result) => describe(result, readSource)),
    '',
    `${name}: ${results.length} of ${total} mutants, seed ${seed}`,
    `Caught: ${killed} killed by a test, ${endless} in an endless loop`,
    `Missed: ${survived} survived, ${uncovered} uncovered, ${undecided} undecided (invalid, or stopped by the clock)`,
    `Score: ${caught} of ${results.length}, ${percent.toFixed(1)}%. ${passes ? 'That meets' : 'That is below'} the pass mark of ${PASS_PERCENT}%`,
  ].join('\n');
}
