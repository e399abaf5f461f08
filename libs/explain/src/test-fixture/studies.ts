import { Registry } from '@icnlab/registry';
import { parseScenario, planStudy, Preparer } from '@icnlab/scenario';

/** The first job of a scenario with some paths set, made ready to run. Its topology may be among `texts`. */
export function prepared(text, settings, texts = {}) {
  const registry = new Registry();
  let scenario = typeof text === 'string' ? parseScenario(text, { file: 's.yaml' }) : text;
  for (const [path, value] of Object.entries(settings)) scenario = scenario.set(path, value);
  const files = {
    read: async (path) => new TextEncoder().encode(texts[path]),
    traces: () => import('@icnlab/workload/node'),
  };
  return new Preparer(registry, files).prepare(planStudy(scenario, { registry }).jobs[0]);
}
