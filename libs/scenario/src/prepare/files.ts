import type { Workload, WorkloadSpec } from '@icnlab/workload';

/** Reads and replays the trace that a workload names. `onProgress` is told how much of the file has been checked. */
export interface TraceFiles {
  /** The routers that the trace names; none if it has no such column. Any but `routers` is an error. */
  listTraceRouters(
    spec: WorkloadSpec,
    routers: readonly string[],
    onProgress?: (readBytes: number, sizeBytes: number) => void,
  ): string[];
  openTraceWorkload(
    spec: WorkloadSpec,
    context: { readonly consumers: readonly string[]; readonly routers: readonly string[] },
    onProgress?: (readBytes: number, sizeBytes: number) => void,
  ): Workload;
}

/** The only way in which a job reaches files. To refuse a path, throw an `InputError`. */
export interface Files {
  /** The bytes of a file. It may stop reading once it has more than `limitBytes`. */
  read(path: string, limitBytes: number): Promise<Uint8Array>;
  /** Called only for a job with a trace, so the readers need not be loaded before. */
  traces(): Promise<TraceFiles>;
}
