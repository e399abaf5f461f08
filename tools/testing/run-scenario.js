import { InProcessExecutor, planStudy, Preparer, Registry, runJobs } from '@icnlab/experiment';
import { localFiles } from '@icnlab/experiment/node';

/** The result of each run of a scenario, in the order of its jobs. A run that fails is an error. */
export async function runScenario(scenario) {
  const registry = new Registry();
  const { jobs } = planStudy(scenario, { registry });
  const results = [];
  await runJobs(jobs, new InProcessExecutor(new Preparer(registry, localFiles))).forEach((event) => {
    if (event.failure) throw new Error(event.failure.message);
    if (event.result) results.push(event.result);
  });
  return results;
}
