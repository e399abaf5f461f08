import { StudyCheck } from '@icnlab/checks';
import type { MetricName } from '@icnlab/metrics';
import type { StoredStudy } from '@icnlab/results/node';
import type { Job } from '@icnlab/runs';
import type { Measured } from '@icnlab/statistics';
import { trimMetrics, type ReportedMetrics, type StudyResults } from '../study/results.js';

/** Reads what a report needs of a stored study, with the time series of the given metrics. */
export async function loadResults(
  stored: StoredStudy,
  inSeries: readonly MetricName[],
): Promise<StudyResults> {
  const runs: Measured<ReportedMetrics>[] = [];
  const failures: { job: Job; message: string }[] = [];
  const builds = new Set<string>();
  const check = new StudyCheck();
  for await (const { job, result, failure, build } of stored.runs()) {
    if (failure) failures.push({ job, message: failure.message });
    if (!result) continue;
    runs.push({ ...result, metrics: trimMetrics(result.metrics, inSeries) });
    builds.add(build);
    check.add(result);
  }
  const { title, baseline, jobs, scenario, strategies, policies, notes } = stored;
  const mixed = builds.size > 1 ? ', whose simulators or strategies differ' : '';
  return {
    title,
    baseline,
    jobs,
    scenario,
    runs,
    failures,
    warnings: check.warnings(),
    contenders: strategies,
    oraclePolicies: policies.filter(({ oracle }) => oracle).map(({ id }) => id),
    notes: [...notes, `Run by icnlab ${[...builds].join(' and ')}${mixed}.`],
  };
}
