import { Registry } from '@icnlab/registry';
import { parseScenario, planStudy, Preparer } from '@icnlab/scenario';
import { localFiles } from '@icnlab/scenario/node';
import { simulate, Simulation } from '@icnlab/simulator';
import { RunCheck } from '../run-check.js';

export const LINE = 'topology: { generator: line, routers: 3 }\nworkload: { contents: 50 }\nduration: 1 s\n';

/** Runs and checks each job of a scenario, or of a scenario's text, with some paths set. */
export async function checkedRuns(text, settings = {}, registry = new Registry()) {
  let scenario = typeof text === 'string' ? parseScenario(text, { file: 's.yaml' }) : text;
  for (const [path, value] of Object.entries(settings)) scenario = scenario.set(path, value);
  const runs = [];
  for (const job of planStudy(scenario, { registry }).jobs) {
    const simulation = new Simulation((await new Preparer(registry, localFiles).prepare(job)).options);
    const check = new RunCheck(simulation, job.label);
    const metrics = simulate(simulation);
    runs.push({ ...job, strategy: job.label, metrics, warnings: check.warnings(metrics) });
  }
  return runs;
}
