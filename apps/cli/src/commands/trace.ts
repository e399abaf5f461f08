import { counted } from '@icnlab/input';
import { inspectWorkload, parseScenario } from '@icnlab/scenario';
import { summariseTrace, type TraceSummary } from '@icnlab/workload/node';
import { withSettings } from '../scenario-options.js';
import { print, printJson, warn } from '../terminal/output.js';
import { fixed, roughBytes } from '../terminal/quantities.js';
import { showingProgress } from '../terminal/reading-progress.js';
import { table } from '../terminal/table.js';

const MAX_NAMES_SHOWN = 8;

function someOf(names: readonly string[]): string | null {
  if (names.length === 0) return null;
  const more = names.length > MAX_NAMES_SHOWN ? ` and ${fixed(names.length - MAX_NAMES_SHOWN)} more` : '';
  return names.slice(0, MAX_NAMES_SHOWN).join(', ') + more;
}

function summaryRows(summary: TraceSummary): string[][] {
  const { zipfAlpha, durationMs, footprintBytes } = summary;
  const fittedTo = `fitted to the ${counted(summary.zipfObjects, 'most requested object')}`;
  const rows: [string, string | null][] = [
    ['Requests', fixed(summary.requests)],
    ['Objects', fixed(summary.objects)],
    ['Requested once', `${fixed(summary.oneHitShare * 100, 1)}% of objects`],
    ['Zipf exponent', zipfAlpha === null ? null : `${fixed(zipfAlpha, 2)}, ${fittedTo}`],
    [
      'Duration',
      durationMs === null ? null : `${fixed(durationMs / 1000, durationMs % 1000 === 0 ? 0 : 3)} s`,
    ],
    ['Size of all objects', footprintBytes === null ? null : roughBytes(footprintBytes)],
    ['Routers', someOf(summary.routers)],
    ['Service classes', someOf(summary.classes)],
  ];
  return rows.flatMap(([name, value]) => (value === null ? [] : [[name, value]]));
}

/** `icnlab trace` */
export function trace(file: string, options: { set?: string[]; json?: boolean }): void {
  const scenario = parseScenario('{}', { file: '--set' }).set('workload.trace', file);
  const spec = inspectWorkload(withSettings(scenario, options.set, 'workload'));
  const summary = showingProgress((onProgress) => summariseTrace(file, spec, onProgress));
  warn(summary.notes);
  if (options.json) printJson(summary);
  else print([`${file} (${summary.format})`, '', ...table(summaryRows(summary), 2)]);
}
