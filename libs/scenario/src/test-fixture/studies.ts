import { InputError } from '@icnlab/input';
import { Registry } from '@icnlab/registry';
import { simulate } from '@icnlab/simulator';
import { localFiles } from '../node/local-files.js';
import { Preparer } from '../prepare/preparer.js';
import { dryRunStudy } from '../study/dry-run.js';
import { parseScenario } from '../study/scenario.js';
import { planStudy } from '../study/study.js';

const registry = new Registry();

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
    await dryRunStudy(studyOf(text, {}, { registry: own }), preparerOf(texts, own));
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return 'accepted';
}

export async function metricsOf(text, settings = {}) {
  const preparer = preparerOf();
  const metrics = [];
  for (const job of studyOf(text, settings).jobs)
    metrics.push(simulate((await preparer.prepare(job)).options));
  return metrics;
}
