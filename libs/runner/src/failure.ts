import { InputError } from '@icnlab/input';
import type { Registry } from '@icnlab/registry';
import type { Job, RunFailure } from '@icnlab/runs';

/** Describes whatever a job's run threw, naming the plug-ins that its strategy and policy come from. */
export function failureOf(error: unknown, job: Job, registry: Registry): RunFailure {
  const { policy = '' } = (job.scenario.cache ?? {}) as { policy?: string };
  const definitions = [registry.strategies.get(job.strategy), registry.policies.get(policy)];
  const plugins = [...new Set(definitions.flatMap((one) => (one && registry.pluginOf(one)) ?? []))];
  if (!(error instanceof Error)) return { message: String(error), plugins };
  return { message: error.message, plugins, stack: error instanceof InputError ? undefined : error.stack };
}
