export type { ReadProgress, TraceFormat, TraceOptions } from '../trace/record.js';
export type { TraceSummary } from '../trace/summary.js';
export type { TraceContext } from '../trace/trace-workload.js';
export { listTraceRouters, openTraceWorkload, summariseTrace } from './trace-file.js';
