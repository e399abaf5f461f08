import { describeWarnings, StudyCheck } from '@icnlab/checks';
import type { Block } from '../document.js';
import type { StudyResults } from './results.js';

/** A block for each reason to doubt a study's figures. `lead` tells it from other studies in the same report. */
export function warningBlocks({ runs, warnings }: StudyResults, lead = ''): Block[] {
  const found = warnings ?? runs.reduce((check, run) => check.add(run), new StudyCheck()).warnings();
  return describeWarnings(found).map((line) => ({
    type: 'warning',
    text: `${lead}${line[0].toUpperCase()}${line.slice(1)}.`,
  }));
}
