import { counted, InputError, quote, unknownChoice } from '@icnlab/input';
import { MAX_CONTENTS } from '../workload.js';
import { findDoubts } from './plausibility.js';
import {
  LOG_REORDER_MS,
  type ReadProgress,
  type TraceFormat,
  type TraceOptions,
  type TraceSource,
} from './record.js';
import { TraceReader } from './trace-reader.js';
import { Timeline, TraceScan } from './trace-scan.js';

const LOG_FORMATS: readonly TraceFormat[] = ['clf', 'squid', 'w3c'];
const MAX_CLASSES = 1000;
const MAX_ROUTERS = 100_000;

/** What a trace is checked against, and who follows the check. */
export interface ScanRules {
  /** Every router of the network, if known. */
  readonly routers?: readonly string[];
  /** Those that users attach to; all of them by default. */
  readonly consumers?: readonly string[];
  readonly onProgress?: ReadProgress;
}

function countObject(scan: TraceScan, reader: TraceReader): void {
  const { id, sizeBytes, serviceClass } = reader.record;
  const name = scan.ids.intern(id);
  if (name === scan.counts.length) {
    if (name === MAX_CONTENTS) reader.fail('a trace may have at most 10^8 distinct names');
    scan.counts.push(1);
    scan.sizesBytes.push(sizeBytes);
  } else {
    scan.counts[name]++;
    const known = scan.sizesBytes[name];
    if (sizeBytes < known || sizeBytes > known) scan.resized++;
    if (sizeBytes > known || Number.isNaN(known)) scan.sizesBytes[name] = sizeBytes;
  }
  if (serviceClass === undefined) return;
  const index = scan.classes.intern(serviceClass);
  if (index === MAX_CLASSES) reader.fail(`a trace may have at most ${MAX_CLASSES} classes`);
  if (name === scan.classOf.length) scan.classOf.push(index);
  if (scan.classOf[name] !== index) {
    const earlier = scan.classes.texts[scan.classOf[name]];
    reader.fail(`${quote(id)} is in the class ${quote(serviceClass)} here, but in ${quote(earlier)} above`);
  }
}

function routerCheck(scan: TraceScan, reader: TraceReader, rules: ScanRules): (router: string) => void {
  const { routers, consumers = routers } = rules;
  const allowed = consumers && new Set(consumers);
  return (router) => {
    if (scan.routers.find(router) >= 0) return;
    if (scan.routers.intern(router) === MAX_ROUTERS) {
      reader.fail(
        `a trace may name at most ${MAX_ROUTERS} routers; if these are clients, set "columns.client"`,
      );
    }
    if (allowed === undefined || allowed.has(router)) return;
    reader.fail(
      routers?.includes(router)
        ? `no users attach to the router ${quote(router)}; add it to "consumers"`
        : unknownChoice('router', router, allowed),
    );
  };
}

function describeSeconds(ms: number): string {
  return `${Number((ms / 1000).toPrecision(6))} s`;
}

function describeStepBack({ stepBackMs }: Timeline, format: TraceFormat): string {
  const isTable = format === 'csv' || format === 'time-id-size';
  const other = isTable ? '; if these are not the times, choose "columns.time"' : '';
  return `time runs backwards by ${describeSeconds(stepBackMs)}; sort the file by time, or set "reorder" to at least that${other}`;
}

/** Reads a whole trace, checking every line. It starts again if a line shows that earlier ones were misread. */
export function scanTrace(source: TraceSource, options: TraceOptions, rules: ScanRules = {}): TraceScan {
  const reader = new TraceReader(source, options, rules.onProgress);
  const { record, format } = reader;
  const scan = new TraceScan(format, options);
  const reorderMs = options.reorder ?? (LOG_FORMATS.includes(format) ? LOG_REORDER_MS : 0);
  const checkRouter = routerCheck(scan, reader, rules);
  let firstClient: string | undefined;
  const timed = options.rate === undefined;
  while (reader.next() && !record.revision) {
    scan.requests++;
    scan.hasSeveralClients ||= record.client !== (firstClient ??= record.client);
    countObject(scan, reader);
    if (record.router !== undefined) checkRouter(record.router);
    if (Number.isNaN(record.timeMs)) continue;
    const timeline = (scan.timeline ??= new Timeline());
    timeline.add(record.timeMs);
    if (timeline.stepBackMs > reorderMs && timed) reader.fail(describeStepBack(timeline, format));
  }
  reader.close();
  if (record.revision) {
    const { options: settled, note } = record.revision;
    const revised = scanTrace(source, { ...options, ...settled }, rules);
    if (note !== undefined) revised.notes.push(note);
    return revised;
  }
  if (scan.requests === 0)
    throw new InputError(['the trace has no requests', ...reader.leftOut()].join('. '), {
      file: source.file,
    });
  scan.hasClients = record.client !== undefined;
  scan.notes.push(...reader.notes(), ...findDoubts(scan, reader.guess));
  if (scan.timeline?.late && timed) {
    const { late, stepBackMs } = scan.timeline;
    scan.notes.push(
      `Sorted ${counted(late, 'request')} into place, logged up to ${describeSeconds(stepBackMs)} late.`,
    );
  }
  return scan;
}
