import {
  loadPreset,
  parseScenario,
  PRESETS,
  scenarioJsonSchema,
  takeInventory,
  type Job,
} from '@icnlab/experiment';
import { readResults, type StoredStudy } from '@icnlab/experiment/node';
import type { MetricName } from '@icnlab/metrics';
import type { StudyResults } from '@icnlab/report';
import { dirname, relative, resolve } from 'node:path';
import type { DrawnReport, Handlers, Requests } from '../api.js';
import { editDraft } from '../scenario/edit-draft.js';
import type { Surroundings } from '../scenario/plan-run.js';
import type { Directory } from './directory.js';

/** The calls that need no run. */
export type DeskCall = 'catalogue' | 'open' | 'edit' | 'report';

/** More than any scenario may have, so that its reader refuses one that is too long. */
const READ_LIMIT_BYTES = 2_000_000;

async function textOf(source: Requests['open'], directory: Directory): Promise<string> {
  if ('preset' in source) return PRESETS.get(source.preset) ?? loadPreset(source.preset).toYaml();
  const { root, files } = directory;
  const { file } = source;
  const fromRoot = (path: string): string => relative(root, resolve(root, dirname(file), path));
  const scenario = parseScenario(await files.read(file, READ_LIMIT_BYTES), { file, resolve: fromRoot });
  return scenario.set('title', JSON.stringify(scenario.title)).toYaml();
}

async function drawReport(stored: StoredStudy, metric: MetricName | undefined): Promise<DrawnReport> {
  const { HEADLINE_METRICS, renderFigure, reportStudy, trimMetrics } = await import('@icnlab/report');
  const metrics = metric ? [metric] : HEADLINE_METRICS;
  const runs: StudyResults['runs'][number][] = [];
  const failures: { job: Job; message: string }[] = [];
  for await (const { job, result, failure } of stored.runs()) {
    if (result) runs.push({ ...result, metrics: trimMetrics(result.metrics, metrics) });
    else if (failure) failures.push({ job, message: failure.message });
  }
  const { title, strategies: contenders, baseline, jobs, scenario, policies, builds } = stored;
  const oraclePolicies = policies.filter(({ oracle }) => oracle).map(({ id }) => id);
  const mixed = builds.length > 1 ? ', whose simulators or strategies differ' : '';
  const notes = [...stored.notes, `Run by icnlab ${builds.join(' and ')}${mixed}.`];
  const results = { title, contenders, baseline, jobs, runs, failures, scenario, oraclePolicies, notes };
  const { sections } = reportStudy(results, { metrics });
  return {
    title,
    sections: sections
      .filter(({ blocks }) => blocks.length > 0)
      .map((section) => ({
        title: section.title,
        blocks: section.blocks.map((block) =>
          block.type === 'figure'
            ? { type: 'figure', caption: block.caption, svg: renderFigure(block) }
            : block,
        ),
      })),
  };
}

/** Answers the calls about the directory, drafts and stored results. */
export function deskOf(directory: Directory, around: Surroundings): Handlers<DeskCall> {
  return {
    catalogue: () => ({
      directory: directory.root,
      listing: directory.list(),
      inventory: takeInventory(around.registry),
      schema: scenarioJsonSchema(around.registry),
    }),
    open: async (source) => editDraft({ text: await textOf(source, directory), changes: [] }, around),
    edit: (request) => editDraft(request, around),
    report: async ({ directory: path, metric }) =>
      drawReport(await readResults(directory.results(path)), metric),
  };
}
