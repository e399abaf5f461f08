import { InputError } from '@icnlab/input';
import { thisBuild } from '@icnlab/provenance/node';
import { cannotWrite, exactJson, type RunFailure, type RunResult } from '@icnlab/runs';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync, gzip } from 'node:zlib';
import { PART_FILE, syncDirectory, writeDurably } from './durable.js';
import { FORMAT, refuseNewer, type Planned } from './manifest.js';
import { runKey } from './run-key.js';

/** The folder of a results directory that has a file for each run. */
const RECORDS = 'records';

const RECORD_FILE = /^([0-9a-f]{32})\.json\.gz$/;

/** How a run ended. */
export type Outcome = { readonly result: RunResult } | { readonly failure: RunFailure };

/** What is stored of a run. It has a result or a failure. */
export interface RunRecord {
  /** The icnlab that ran it. */
  readonly build: string;
  readonly result?: RunResult;
  readonly failure?: RunFailure;
}

/** The part of a result that its job does not give. */
type Measurements = Pick<RunResult, 'wallSeconds' | 'warnings' | 'metrics'>;

type Content = Planned & Omit<RunRecord, 'result'> & Partial<Measurements>;

function measuredIn({ wallSeconds, warnings, metrics }: Measurements): Measurements {
  return { wallSeconds, warnings, metrics };
}

/** The stored runs of a directory. Each is gzipped, so one that is torn or has rotted fails its checksum. */
export class Records {
  private readonly folder: string;

  constructor(private readonly directory: string) {
    this.folder = join(directory, RECORDS);
  }

  /** Makes the folder, and clears away what a killed writer left. */
  async prepare(): Promise<void> {
    await mkdir(this.folder, { recursive: true }).catch((error) =>
      Promise.reject(cannotWrite(this.folder, error)),
    );
    await syncDirectory(this.directory);
    for (const name of await readdir(this.folder))
      if (PART_FILE.test(name)) await rm(join(this.folder, name));
  }

  /** The keys that have a file, whole or not. */
  async keys(): Promise<Set<string>> {
    const names = await readdir(this.folder).catch(() => []);
    return new Set(names.flatMap((name) => RECORD_FILE.exec(name)?.[1] ?? []));
  }

  async write(planned: Planned, outcome: Outcome): Promise<void> {
    const ending = 'result' in outcome ? measuredIn(outcome.result) : outcome;
    const text = exactJson({ ...FORMAT, build: thisBuild(), ...planned, ...ending });
    await writeDurably(this.pathOf(runKey(planned)), await promisify(gzip)(text));
  }

  async remove(planned: Planned): Promise<void> {
    await rm(this.pathOf(runKey(planned)), { force: true });
  }

  /** The record of a job; undefined if it has none, or one that is damaged or of another job. */
  async read(planned: Planned): Promise<RunRecord | undefined> {
    const key = runKey(planned);
    const file = this.pathOf(key);
    const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw new InputError(`cannot be read: ${error.message}`, { file });
    });
    if (!bytes) return undefined;
    try {
      const content = JSON.parse(gunzipSync(bytes).toString()) as Content;
      refuseNewer(content, file);
      if (runKey(content) !== key) return undefined;
      const { build, failure, wallSeconds = 0, warnings, metrics } = content;
      const { label: strategy, seed, point } = planned.job;
      return metrics
        ? { build, result: { strategy, seed, point, wallSeconds, warnings, metrics } }
        : { build, failure };
    } catch (error) {
      if (error instanceof InputError) throw error;
      return undefined;
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, `${key}.json.gz`);
  }
}
