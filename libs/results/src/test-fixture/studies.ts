import { Registry } from '@icnlab/registry';
import { parseScenario, planStudy } from '@icnlab/scenario';

const registry = new Registry();

/** A small scenario to add lines to. */
export const LINE = 'topology: { generator: line, routers: 3 }\nworkload: { contents: 50 }\nduration: 1 s\n';

/** A scenario's text, or a scenario, with some paths set. */
export function scenarioOf(text, settings = {}) {
  let scenario = typeof text === 'string' ? parseScenario(text, { file: 's.yaml' }) : text;
  for (const [path, value] of Object.entries(settings)) scenario = scenario.set(path, value);
  return scenario;
}

export function studyOf(text, settings = {}, options = {}) {
  return planStudy(scenarioOf(text, settings), { registry, ...options });
}
