import { setTimeout as sleep } from 'node:timers/promises';
import type { Registry } from '../../registry.js';
import { Stoppage } from '../../running/stoppage.js';
import { thisBuild } from '../identity/build.js';
import { digestPlugin } from '../identity/plugin-digest.js';
import { loadRegistry } from '../plugins.js';
import { WorkerPool } from '../worker-pool.js';
import { post, readOffers, removeStudy, TICK_MS, type Offer } from './protocol.js';
import { RedisLink, type RedisAddress } from './redis-link.js';
import { StudyShift, WORKER_NAME, type Workshop } from './study-shift.js';

/** What {@link serveQueue} takes. */
export interface ServeQueueOptions extends RedisAddress {
  /** The only plug-ins that are ever loaded. */
  readonly plugins?: readonly string[];
  /** How many threads to run on. */
  readonly workers: number;
  readonly signal?: AbortSignal;
  /** Hears of each study and run. */
  readonly onNotice?: (notice: string) => void;
}

type Digests = ReadonlyMap<string, string>;

/** Why this worker might give other numbers than the study's own command would. */
function refusalOf({ build, needs }: Offer, registry: Registry, digests: Digests): string | undefined {
  if (build !== thisBuild()) return `the worker is icnlab ${thisBuild()}, and the study needs ${build}`;
  for (const { kind, id, plugin, digest } of needs) {
    const definition = (kind === 'strategy' ? registry.strategies : registry.policies).get(id);
    const own = definition && registry.pluginOf(definition);
    if (own === undefined) return `the worker lacks the ${kind} ${id}; start it with --plugin ${plugin}`;
    if (digests.get(own) !== digest) return `the worker's plug-in ${own} differs from the study's ${plugin}`;
  }
  return undefined;
}

/** A thread that replaces another loads the plug-ins anew, so an edit would creep into later runs. */
async function verifyPlugins(digests: Digests): Promise<void> {
  for (const [name, digest] of digests) {
    if ((await digestPlugin(name).catch(() => undefined)) !== digest)
      throw new Stoppage(`the plug-in ${name} has changed since this worker started; start it again`);
  }
}

async function serve(
  workshop: Workshop,
  refuse: (offer: Offer) => string | undefined,
  signal: AbortSignal,
): Promise<void> {
  const { link, pool, onNotice } = workshop;
  const shifts = new Map<string, StudyShift | undefined>();
  try {
    while (!signal.aborted) {
      const offers = await link.guard(readOffers(link.redis));
      for (const [study, shift] of shifts) {
        if (offers.has(study)) continue;
        await shift?.end();
        shifts.delete(study);
        // BullMQ may have written some keys again since the study's command removed them.
        await link.guard(removeStudy(link.redis, study));
        if (shift) onNotice('The study has ended.');
      }
      for (const [study, offer] of offers) {
        const refusal = refuse(offer);
        if (!shifts.has(study)) {
          onNotice(refusal ? `Not taking part in ${offer.title}: ${refusal}.` : `Joining ${offer.title}.`);
          shifts.set(study, refusal ? undefined : new StudyShift(workshop, study, offer));
        }
        await link.guard(
          post(link.redis, study, { worker: WORKER_NAME, threads: pool.concurrency, refusal }),
        );
      }
      await sleep(TICK_MS, undefined, { signal }).catch(() => undefined);
    }
  } finally {
    for (const shift of shifts.values()) await shift?.end();
  }
}

/** Runs the jobs of every study at a Redis server until the signal. To lose the server is a `Stoppage`. */
export async function serveQueue(options: ServeQueueOptions): Promise<void> {
  const { plugins = [], workers, signal, onNotice = () => undefined } = options;
  const digests = new Map<string, string>();
  for (const name of plugins) digests.set(name, await digestPlugin(name));
  const [registry, { Worker }] = await Promise.all([loadRegistry(plugins), import('bullmq')]);
  const link = await RedisLink.open(options);
  const pool = new WorkerPool({ workers, registry, plugins });
  const fault = new AbortController();
  const verify = (): Promise<void> => verifyPlugins(digests);
  try {
    onNotice(`Worker ${WORKER_NAME} (icnlab ${thisBuild()}) is listening at ${link.shown}.`);
    await serve(
      { link, pool, Worker, verify, quit: (error) => fault.abort(error), onNotice },
      (offer) => refusalOf(offer, registry, digests),
      signal ? AbortSignal.any([signal, fault.signal]) : fault.signal,
    );
    fault.signal.throwIfAborted();
  } finally {
    link.close();
    await pool.close();
  }
}
