import { InputError } from '@icnlab/input';
import type { WorkloadSpec } from '../schema.js';
import { startsWith } from '../trace/bytes.js';
import type { TraceOptions, TraceSource } from '../trace/record.js';
import { scanTrace } from '../trace/scan.js';
import { summarise, type TraceSummary } from '../trace/summary.js';
import { TraceReader } from '../trace/trace-reader.js';
import { createTraceWorkload, type TraceContext } from '../trace/trace-workload.js';
import type { Workload } from '../workload.js';
import { FileBytes } from './file-bytes.js';
import { GunzipStream, GZIP_SIGNATURE } from './gunzip.js';

function sourceAt(file: string | undefined): TraceSource {
  if (file === undefined) throw new InputError('the path of a trace is needed', { key: 'workload.trace' });
  return {
    file,
    open() {
      const bytes = new FileBytes(file);
      return startsWith(bytes.readAt(0, GZIP_SIGNATURE.length), GZIP_SIGNATURE)
        ? new GunzipStream(bytes)
        : bytes;
    },
  };
}

/** The workload in the file `spec.trace`. Every line is checked now; time 0 is the earliest request. */
export function openTraceWorkload(spec: WorkloadSpec, context: TraceContext): Workload {
  return createTraceWorkload(sourceAt(spec.trace), spec, context);
}

/** Reads the trace at `path` once, checking every line, and describes it. */
export function summariseTrace(path: string, options: TraceOptions = {}): TraceSummary {
  return summarise(sourceAt(path), options);
}

/**
 * The routers that the file `spec.trace` names, in order of appearance; none if it has no such column. Given the
 * network's `routers`, any other is an error at its line.
 */
export function listTraceRouters(spec: WorkloadSpec, routers?: readonly string[]): string[] {
  const source = sourceAt(spec.trace);
  const reader = new TraceReader(source, spec);
  const named = reader.next() && reader.record.router !== undefined;
  reader.close();
  return named ? scanTrace(source, spec, { routers, untimed: spec.rate !== undefined }).routers.texts : [];
}
