import { Registry } from '@icnlab/registry';
import { runJobs } from '@icnlab/runs';
import { parseScenario, planStudy, Preparer } from '@icnlab/scenario';
import { localFiles } from '@icnlab/scenario/node';
import { lastValueFrom, toArray } from 'rxjs';
import { InProcessExecutor } from '../in-process-executor.js';

export const registry = new Registry();

export const LINE = 'topology: { generator: line, routers: 3 }\nworkload: { contents: 50 }\nduration: 1 s\n';

export const preparerOf = (own = registry) => new Preparer(own, localFiles);

export function studyOf(text, settings = {}, options = {}) {
  const written = typeof text === 'string' ? parseScenario(text, { file: 's.yaml' }) : text;
  const scenario = Object.entries(settings).reduce((last, setting) => last.set(...setting), written);
  return planStudy(scenario, { registry, ...options });
}

export const prepared = (text, settings) => preparerOf().prepare(studyOf(text, settings).jobs[0]);

/** The last event of each job. */
export async function outcomes(study, own = registry, observer = undefined) {
  const executor = new InProcessExecutor(preparerOf(own), observer);
  const events = await lastValueFrom(runJobs(study.jobs, executor).pipe(toArray()));
  return events.filter(({ type }) => type !== 'progress');
}

export async function metricsOf(text, settings = {}) {
  return (await outcomes(studyOf(text, settings))).map(({ result, failure }) => result?.metrics ?? failure);
}
