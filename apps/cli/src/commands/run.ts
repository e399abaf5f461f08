import { InProcessExecutor, planStudy, Preparer, rehearseStudy } from '@icnlab/experiment';
import type { Executor, Registry, Rehearsal, Study } from '@icnlab/experiment';
import { loadRegistry, localFiles, ndnsimTracers, WorkerPool } from '@icnlab/experiment/node';
import { InputError, unknownChoice } from '@icnlab/input';
import { METRICS, type MetricName } from '@icnlab/metrics';
import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { captureFor, type CaptureOptions } from '../run/capture.js';
import { followJobs } from '../run/follow-jobs.js';
import { JsonSink } from '../run/json-sink.js';
import { TableSink, USUAL_METRICS } from '../run/table-sink.js';
import { scenarioFrom, type ScenarioOptions } from '../scenario-options.js';
import { print, warn } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';
import { counted } from '../terminal/quantities.js';
import { writingTo } from '../writing-to.js';

interface RunOptions extends ScenarioOptions, CaptureOptions {
  readonly strategy?: readonly string[];
  readonly metrics?: readonly string[];
  readonly workers?: number;
  readonly ndnsimTraces?: string;
  readonly json?: boolean;
}

function columnsFrom(names: readonly string[] = []): readonly MetricName[] {
  const stray = names.find((name) => !Object.hasOwn(METRICS, name));
  if (stray === undefined) return names.length > 0 ? (names as MetricName[]) : USUAL_METRICS;
  throw new InputError(unknownChoice('metric', stray, Object.keys(METRICS)), { file: '--metrics' });
}

function executorFor(study: Study, registry: Registry, options: RunOptions): Executor {
  const { plugin: plugins, ndnsimTraces } = options;
  const workers = Math.min(options.workers ?? availableParallelism(), study.jobs.length);
  if (workers > 0) return new WorkerPool({ workers, registry, plugins, ndnsimTraces });
  const observer = ndnsimTraces === undefined ? undefined : ndnsimTracers(ndnsimTraces);
  return new InProcessExecutor(new Preparer(registry, localFiles), observer);
}

async function rehearse(study: Study, registry: Registry): Promise<Rehearsal> {
  const progress = new Progress('Checking', study.jobs.length);
  try {
    return await rehearseStudy(study, new Preparer(registry, localFiles), (done) => progress.update(done));
  } finally {
    progress.clear();
  }
}

function introduce({ title, seeds, points }: Study, rehearsal: Rehearsal): string[] {
  const { routers, consumers, origins, durationMs, warmupMs } = rehearsal;
  const seconds = (ms: number): string => `${Number((ms / 1000).toFixed(3))} s`;
  const facts = [
    counted(routers, 'router'),
    counted(consumers, 'user'),
    counted(origins, 'origin'),
    seconds(durationMs) + (warmupMs > 0 ? ` of which ${seconds(warmupMs)} warm-up` : ''),
    seeds.length > 1 ? `seeds ${seeds[0]} to ${seeds.at(-1)}` : `seed ${seeds[0]}`,
  ];
  return [
    title,
    (points.length > 1 ? `${counted(points.length, 'point')}; the first has ` : '') + facts.join(', '),
  ];
}

/** `icnlab run` */
export async function run(name: string, options: RunOptions): Promise<void> {
  const columns = columnsFrom(options.metrics);
  const scenario = await scenarioFrom(name, options);
  const registry = await loadRegistry(options.plugin);
  const study = planStudy(scenario, { registry, strategies: options.strategy });

  // Made first, so that its threads load while the jobs are checked.
  const executor = (await captureFor(study, registry, options)) ?? executorFor(study, registry, options);
  try {
    const rehearsal = await rehearse(study, registry);
    const { ndnsimTraces } = options;
    if (ndnsimTraces !== undefined)
      writingTo(ndnsimTraces, () => mkdirSync(ndnsimTraces, { recursive: true }));
    warn([...study.notes, ...rehearsal.notes]);
    if (!options.json) print(introduce(study, rehearsal));
    const sink = options.json
      ? new JsonSink((text) => process.stdout.write(text))
      : new TableSink(study, columns, print);
    process.exitCode = await followJobs(study.jobs, executor, sink);
  } finally {
    await executor.close();
  }
}
