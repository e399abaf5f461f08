import { describeWarnings, StudyCheck } from '@icnlab/checks';
import type { Track } from './board.js';

/** Why the figures of the finished tracks may mislead, in the words that the command uses. */
export function warningsOf(tracks: readonly Track[]): string[] {
  const check = new StudyCheck();
  for (const { status, total, readings, ...run } of tracks) {
    if (status !== 'finished' || total === null) continue;
    check.add({ ...run, metrics: { ...total, series: readings.map(({ window }) => window) } });
  }
  return describeWarnings(check.warnings());
}
