import { Random } from '@icnlab/random';
import { workloadSchema } from '../schema.js';
import { createSyntheticWorkload, type SyntheticContext } from '../synthetic/synthetic-workload.js';
import type { TraceSource } from '../trace/record.js';
import { summarise } from '../trace/summary.js';
import { idOfName } from '../trace/trace-names.js';
import { createTraceWorkload } from '../trace/trace-workload.js';
import type { Workload } from '../workload.js';

/** A synthetic workload for a `workload` section as a user would write it. */
export function synthetic(section: object, context: Partial<SyntheticContext> = {}) {
  const usual = { consumers: ['a', 'b'], durationMs: 100_000, random: Random.stream(1) };
  return createSyntheticWorkload(workloadSchema.parse(section), { ...usual, ...context });
}

/** A trace in memory, which arrives in blocks of the given size. */
export function sourceOf(content: string | Uint8Array, blockBytes = 65_536): TraceSource {
  const bytes = Buffer.from(content);
  return {
    file: 'trace',
    open() {
      let at = 0;
      return {
        read: () => (at < bytes.length ? bytes.subarray(at, (at += blockBytes)) : undefined),
        close() {},
      };
    },
  };
}

/** The summary of a trace, for the rest of a `workload` section as a user would write it. */
export function summaryOf(content: string | Uint8Array, section: object = {}) {
  return summarise(sourceOf(content), workloadSchema.parse({ trace: 'trace', ...section }));
}

/** The workload of a trace, on a network with users at `consumers` and none at the router `core`. */
export function traced(content: string | Uint8Array, section: object = {}, consumers = ['r1', 'r2']) {
  const spec = workloadSchema.parse({ trace: 'trace', ...section });
  return createTraceWorkload(sourceOf(content), spec, { consumers, routers: [...consumers, 'core'] });
}

/** The requests made before `untilMs`. */
export function requestsOf(workload: Workload, untilMs = Infinity) {
  const cursor = workload.requests();
  const requests = [];
  while (cursor.next() && cursor.timeMs < untilMs) {
    requests.push({ timeMs: cursor.timeMs, consumer: cursor.consumer, name: cursor.name });
  }
  cursor.close();
  return requests;
}

/** The id of each request of a trace. */
export function idsOf(content: string, section: object = {}) {
  const workload = traced(content, section);
  return requestsOf(workload).map(({ name }) => idOfName(workload.catalogue.nameOf(name)));
}

/** Each request of a trace as `time consumer name size`. */
export function describeRequests(workload: Workload) {
  const { catalogue } = workload;
  return requestsOf(workload).map(
    ({ timeMs, consumer, name }) =>
      `${timeMs} ${consumer} ${catalogue.nameOf(name)} ${catalogue.sizeBytes(name)}`,
  );
}
