import { loadRegistry } from '@icnlab/registry/node';
import { planStudy, PRESETS } from '@icnlab/scenario';
import { scenarioFrom, type ScenarioOptions } from '../scenario-options.js';
import { print, printJson, warn } from '../terminal/output.js';

/** `icnlab show` */
export async function show(name: string, options: ScenarioOptions & { json?: boolean }): Promise<void> {
  const scenario = await scenarioFrom(name, options);
  warn(planStudy(scenario, { registry: await loadRegistry(options.plugin) }).notes);
  if (options.json) return printJson(scenario);
  // A preset that no option changes is printed as it is written, with its comments.
  const isChanged = (options.set ?? options.seed ?? options.runs ?? options.runtime) !== undefined;
  const text = (isChanged ? undefined : PRESETS.get(name)) ?? scenario.toYaml();
  print(text.trimEnd().split('\n'));
}
