import { InputError, quote } from '@icnlab/input';
import { Component, Name, NameError, NO_NAME, type NameId } from '@icnlab/naming';
import type { SimulationOptions } from '@icnlab/simulator';
import type { Workload } from '@icnlab/workload';

/** One request by its number, from 0 in the order of issue; or the first few for a name, from some time on. */
export type Subject =
  { readonly request: number } | { readonly name: string; readonly fromMs?: number; readonly count?: number };

/** The requests that a subject stands for. */
export interface Chosen {
  readonly name: NameId;
  readonly requests: readonly number[];
  /** When the first of them is issued. */
  readonly startMs: number;
  /** When the name is next asked for after them, if it is, and the subject is a name. */
  readonly nextMs?: number;
}

const USUAL_COUNT = 5;

function* requestsOf({
  workload,
  durationMs = Infinity,
}: SimulationOptions): Generator<{ request: number; name: NameId; timeMs: number }> {
  const cursor = workload.requests();
  try {
    for (let request = 0; cursor.next() && cursor.timeMs < durationMs; request++)
      yield { request, name: cursor.name, timeMs: cursor.timeMs };
  } finally {
    cursor.close();
  }
}

function idOf(text: string, { catalogue }: Workload): NameId {
  const spellings = [
    () => Name.parse(text),
    // As a trace writes it: a path without escapes, or an id, which gets the prefix that all its ids have.
    () =>
      new Name(
        text
          .split('/')
          .filter(Boolean)
          .map((part) => Component.generic(part)),
      ),
    () => new Name([...catalogue.nameOf(0).components.slice(0, 1), Component.generic(text)]),
  ];
  for (const spell of catalogue.size > 0 ? spellings : []) {
    try {
      const id = catalogue.idOf(spell());
      if (id !== NO_NAME) return id;
    } catch (error) {
      if (!(error instanceof NameError)) throw error;
    }
  }
  const example = catalogue.size > 0 ? `; its names are like ${catalogue.nameOf(0).toString()}` : '';
  throw new InputError(`this run has no name ${quote(text)}${example}`);
}

/** Finds the requests in the workload alone, so that a wrong number or name costs no simulation. */
export function chooseRequests(options: SimulationOptions, subject: Subject): Chosen {
  if ('request' in subject) {
    let last = -1;
    for (const { request, name, timeMs } of requestsOf(options)) {
      if (request === subject.request) return { name, requests: [request], startMs: timeMs };
      last = request;
    }
    const known = last < 0 ? 'no requests' : `requests 0 to ${last}`;
    throw new InputError(`there is no request ${subject.request}; this run has ${known}`);
  }

  const { fromMs = 0, count = USUAL_COUNT } = subject;
  const wanted = idOf(subject.name, options.workload);
  const requests: number[] = [];
  let startMs = Infinity;
  for (const { request, name, timeMs } of requestsOf(options)) {
    if (name !== wanted || timeMs < fromMs) continue;
    if (requests.length === count) return { name, requests, startMs, nextMs: timeMs };
    requests.push(request);
    startMs = Math.min(startMs, timeMs);
  }
  if (requests.length > 0) return { name: wanted, requests, startMs };
  const when = fromMs > 0 ? `from ${fromMs / 1000} s on` : 'in this run';
  throw new InputError(`nobody asks for ${quote(subject.name)} ${when}`);
}
