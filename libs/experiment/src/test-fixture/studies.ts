import { InputError } from '@icnlab/input';
import { lastValueFrom, toArray } from 'rxjs';
import {
  InProcessExecutor,
  parseScenario,
  planStudy,
  Preparer,
  Registry,
  rehearseStudy,
  runJobs,
} from '../index.js';
import { localFiles } from '../node/index.js';

export const registry = new Registry();

/** A small scenario to add lines to. They start at line 4. */
export const LINE = 'topology: { generator: line, routers: 3 }\nworkload: { contents: 50 }\nduration: 1 s\n';

/** Topologies come from `texts`, and traces from the disk. */
export function preparerOf(texts = {}, own = registry) {
  return new Preparer(own, {
    ...localFiles,
    read: async (path, limit) =>
      path in texts ? new TextEncoder().encode(texts[path]) : localFiles.read(path, limit),
  });
}

export function scenarioOf(text, settings = {}) {
  const scenario =
    typeof text === 'string' || text instanceof Uint8Array ? parseScenario(text, { file: 's.yaml' }) : text;
  return Object.entries(settings).reduce(
    (last, [path, value]) => last.set(path, value, { file: '--set' }),
    scenario,
  );
}

export function studyOf(text, settings = {}, options = {}) {
  return planStudy(scenarioOf(text, settings), { registry, ...options });
}

export function prepared(text, settings = {}, texts = {}) {
  return preparerOf(texts).prepare(studyOf(text, settings).jobs[0]);
}

/** The message with which a scenario is refused before anything runs. */
export async function refusal(text, texts = {}, own = registry) {
  try {
    await rehearseStudy(studyOf(text, {}, { registry: own }), preparerOf(texts, own));
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return 'accepted';
}

/** The last event of each job. */
export async function outcomes(study, own = registry, observer = undefined) {
  const executor = new InProcessExecutor(preparerOf({}, own), observer);
  const events = await lastValueFrom(runJobs(study.jobs, executor).pipe(toArray()));
  return events.filter(({ type }) => type !== 'progress');
}

export async function metricsOf(text, settings = {}) {
  return (await outcomes(studyOf(text, settings))).map(({ result, failure }) => result?.metrics ?? failure);
}
