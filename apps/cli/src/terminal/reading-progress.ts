import type { Files } from '@icnlab/scenario';
import type { ReadProgress } from '@icnlab/workload/node';
import type { ProgressStream } from './progress.js';
import { roughBytes } from './quantities.js';

const REDRAW_MS = 100;
const QUIET_MS = 2000;
const LONGEST_GAP_MS = 60_000;

/** Calls `read`, and shows how far it has come if it takes long: in place on a terminal, and in a log ever less often. */
export function showingProgress<T>(
  read: (onProgress: ReadProgress) => T,
  stream: ProgressStream = process.stderr,
  clock: () => number = () => performance.now(),
): T {
  const inPlace = Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
  const startMs = clock();
  let dueMs = inPlace ? QUIET_MS / 4 : QUIET_MS;
  let shown = false;
  try {
    return read((readBytes, sizeBytes) => {
      const nowMs = clock() - startMs;
      if (nowMs < dueMs) return;
      dueMs = nowMs + (inPlace ? REDRAW_MS : Math.min(nowMs, LONGEST_GAP_MS));
      const percent = readBytes < sizeBytes ? Math.floor((100 * readBytes) / sizeBytes) : 100;
      const status = `Checking the trace: ${percent}% of ${roughBytes(sizeBytes)}`;
      stream.write(inPlace ? `\r${status}\x1b[K` : `${status}\n`);
      shown = true;
    });
  } finally {
    if (inPlace && shown) stream.write('\r\x1b[K');
  }
}

/** The same files, with the progress of reading a trace shown. */
export function withTraceProgress(files: Files): Files {
  return {
    ...files,
    async traces() {
      const traces = await files.traces();
      return {
        listTraceRouters: (spec, routers) =>
          showingProgress((onProgress) => traces.listTraceRouters(spec, routers, onProgress)),
        openTraceWorkload: (spec, context) =>
          showingProgress((onProgress) => traces.openTraceWorkload(spec, context, onProgress)),
      };
    },
  };
}
