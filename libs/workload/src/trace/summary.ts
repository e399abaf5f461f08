import { fitZipf } from './fit-zipf.js';
import type { ReadProgress, TraceFormat, TraceOptions, TraceSource } from './record.js';
import { scanTrace } from './scan.js';

/** What a trace holds. A figure that the trace cannot give is null. */
export interface TraceSummary {
  readonly format: TraceFormat;
  readonly requests: number;
  /** Distinct ids. */
  readonly objects: number;
  /** The share of objects that are requested exactly once. */
  readonly oneHitShare: number;
  /** The Zipf exponent of the `zipfObjects` most requested objects, by maximum likelihood. */
  readonly zipfAlpha: number | null;
  readonly zipfObjects: number;
  /** From the earliest request to the latest. */
  readonly durationMs: number | null;
  /** The sum of the objects' sizes, each at its largest. */
  readonly footprintBytes: number | null;
  /** The routers and service classes that it names, in order of appearance. */
  readonly routers: readonly string[];
  readonly classes: readonly string[];
  /** What was assumed or skipped. */
  readonly notes: readonly string[];
}

/** Reads a trace once and describes it. */
export function summarise(
  source: TraceSource,
  options: TraceOptions,
  onProgress?: ReadProgress,
): TraceSummary {
  const { format, requests, counts, sizesBytes, timeline, routers, classes, notes } = scanTrace(
    source,
    options,
    { onProgress },
  );
  const fit = fitZipf(counts);
  const footprintBytes = sizesBytes.reduce((sum, size) => sum + size, 0);
  return {
    format,
    requests,
    objects: counts.length,
    oneHitShare: counts.reduce((sum, count) => sum + Number(count === 1), 0) / counts.length,
    zipfAlpha: fit?.alpha ?? null,
    zipfObjects: fit?.objects ?? 0,
    durationMs: timeline ? Math.round((timeline.latestMs - timeline.earliestMs) * 1000) / 1000 : null,
    footprintBytes: Number.isNaN(footprintBytes) ? null : footprintBytes,
    routers: routers.texts,
    classes: classes.texts,
    notes,
  };
}
