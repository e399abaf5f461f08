import { counted } from '@icnlab/input';
import { describeJob, describePoint, type StudyWarning } from '@icnlab/runs';

const MAX_STRATEGIES_NAMED = 8;

function placeOf(alike: readonly StudyWarning[]): string {
  const [{ strategy: label, seed, point }] = alike;
  if (seed === null) {
    const where = describePoint(point);
    if (alike.length > 1) return `at ${counted(alike.length, 'point')}, such as ${where}, `;
    return where && `at ${where}, `;
  }
  const run = `(${describeJob({ label, seed, point })})`;
  if (alike.length === 1) return `in the run ${run}, `;
  const strategies = [...new Set(alike.map(({ strategy }) => strategy))];
  const named =
    strategies.length > MAX_STRATEGIES_NAMED
      ? counted(strategies.length, 'strategy', 'strategies')
      : new Intl.ListFormat('en-GB').format(strategies);
  return `in ${counted(alike.length, 'run')} of ${named}, such as ${run}, `;
}

/** Warnings for people to read. One cause usually spoils many runs, so each is told once, by its first case. */
export function describeWarnings(warnings: readonly StudyWarning[]): string[] {
  const byCause = new Map<string, StudyWarning[]>();
  for (const warning of warnings) {
    const cause = `${warning.kind} ${warning.key}`;
    if (!byCause.get(cause)?.push(warning)) byCause.set(cause, [warning]);
  }
  return [...byCause.values()].map((alike) => placeOf(alike) + alike[0].message);
}
