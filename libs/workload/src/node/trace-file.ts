import { crc32 } from 'node:zlib';
import { InputError } from '@icnlab/input';
import { GunzipStream } from '@icnlab/input/gunzip';
import type { WorkloadSpec } from '../schema.js';
import { startsWith } from '../trace/bytes.js';
import type { ByteStream, ReadProgress, TraceOptions, TraceSource } from '../trace/record.js';
import { scanTrace } from '../trace/scan.js';
import { summarise, type TraceSummary } from '../trace/summary.js';
import { TraceReader } from '../trace/trace-reader.js';
import { createTraceWorkload, type TraceContext } from '../trace/trace-workload.js';
import type { Workload } from '../workload.js';
import { FileBytes } from './file-bytes.js';
import { isZstd, UnzstdStream } from './unzstd.js';

const SIGNATURE_BYTES = 4;
const GZIP_SIGNATURE = [0x1f, 0x8b, 0x08];

function unpack(bytes: FileBytes): ByteStream {
  const signature = bytes.readAt(0, SIGNATURE_BYTES);
  if (startsWith(signature, GZIP_SIGNATURE)) {
    const contents = new GunzipStream(bytes, crc32);
    return { read: () => contents.read(), close: () => bytes.close() };
  }
  return isZstd(signature) ? new UnzstdStream(bytes) : bytes;
}

function sourceAt(file: string | undefined): TraceSource {
  if (file === undefined) throw new InputError('the path of a trace is needed', { key: 'workload.trace' });
  return {
    file,
    open(onProgress) {
      const bytes = new FileBytes(file);
      const contents = unpack(bytes);
      return {
        read() {
          const block = contents.read();
          onProgress?.(bytes.position, bytes.sizeBytes);
          return block;
        },
        close: () => contents.close(),
      };
    },
  };
}

/** The workload in the file `spec.trace`. Every line is checked now; time 0 is the earliest request. */
export function openTraceWorkload(
  spec: WorkloadSpec,
  context: TraceContext,
  onProgress?: ReadProgress,
): Workload {
  return createTraceWorkload(sourceAt(spec.trace), spec, context, onProgress);
}

/** Reads the trace at `path` once, checking every line, and describes it. */
export function summariseTrace(
  path: string,
  options: TraceOptions = {},
  onProgress?: ReadProgress,
): TraceSummary {
  return summarise(sourceAt(path), options, onProgress);
}

/**
 * The routers that the file `spec.trace` names, in order of appearance; none if it has no such column. Given the
 * network's `routers`, any other is an error at its line.
 */
export function listTraceRouters(
  spec: WorkloadSpec,
  routers?: readonly string[],
  onProgress?: ReadProgress,
): string[] {
  const source = sourceAt(spec.trace);
  const reader = new TraceReader(source, spec, onProgress);
  const named = reader.next() && reader.record.router !== undefined;
  reader.close();
  return named ? scanTrace(source, spec, { routers, onProgress }).routers.texts : [];
}
