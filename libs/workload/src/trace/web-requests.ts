import { counted, InputError, quote } from '@icnlab/input';
import type { RecordReader, TraceOptions, TraceRecord } from './record.js';
import { SkippedLines } from './skipped.js';

const CACHEABLE_METHODS = ['GET', 'HEAD'];
const SEVERAL_HOSTS =
  'The trace has several hosts, so each name starts with its host; if they all serve the same objects, set "hosts: false".';

/** A path with the query that a log keeps in a field of its own, where `-` stands for none. */
export function withQuery(path: string, query: string): string {
  if (query === '' || query === '-' || path.includes('?')) return path;
  return query.startsWith('?') ? path + query : `${path}?${query}`;
}

function plainHost(host: string): string {
  return host.toLowerCase().replace(/\.?(?::80|:443)?$/, '');
}

/** Applies the keys `methods`, `queries` and `hosts` to the records of any format. */
export class WebRequests {
  private readonly skipped = new SkippedLines();
  /** Undefined if all are kept. */
  private readonly methods: ReadonlySet<string> | undefined;
  private otherMethods: string | undefined;
  private firstHost: string | undefined;
  private strippedQueries = 0;
  private wholeQueries = 0;

  constructor(
    private readonly reader: RecordReader,
    private readonly options: TraceOptions,
  ) {
    // The operations of a key-value store are not HTTP methods.
    const { methods = reader.format === 'twitter' ? 'all' : CACHEABLE_METHODS } = options;
    const listed = [methods].flat().map((method) => method.toUpperCase());
    this.methods = listed.includes('ALL') ? undefined : new Set(listed);
  }

  /** Completes the record's name; false if the request is left out. */
  accept(record: TraceRecord): boolean {
    if (record.method !== undefined) {
      if (!this.acceptMethod(record.method)) return false;
    } else if (this.options.methods !== undefined && this.methods !== undefined) {
      throw new InputError('the request has no method; in a table, choose a column with "columns.method"', {
        key: 'workload.methods',
      });
    }
    if (record.id.includes('?') && !this.acceptQuery(record)) return false;
    if (record.host !== undefined && record.id.startsWith('/')) this.addHost(record, record.host);
    return true;
  }

  /** What was left out or merged so far. */
  notes(): string[] {
    if (this.strippedQueries <= this.wholeQueries) return this.skipped.notes();
    return [
      ...this.skipped.notes(),
      `The queries of ${counted(this.strippedQueries, 'request')} were stripped after the "?", so distinct objects are merged; leave them out with "queries: skip", or log with Squid’s "strip_query_terms off".`,
    ];
  }

  private acceptMethod(method: string): boolean {
    const { methods } = this;
    if (methods === undefined || methods.has(method) || methods.has(method.toUpperCase())) return true;
    const kind = this.options.methods ? 'a method that is not listed' : 'a tunnel or an uncacheable method';
    this.otherMethods ??= `with ${kind}, such as ${quote(method)}; to keep all, set "methods: all"`;
    this.skipped.add(this.otherMethods, this.reader.line);
    return false;
  }

  private acceptQuery(record: TraceRecord): boolean {
    const { queries } = this.options;
    const start = record.id.indexOf('?');
    if (queries === 'skip') this.skipped.add('with a query', this.reader.line);
    else if (queries === 'ignore') record.id = record.id.slice(0, start) || record.id;
    else if (start < record.id.length - 1) this.wholeQueries++;
    else if (record.id.includes('://')) this.strippedQueries++;
    return queries !== 'skip';
  }

  private addHost(record: TraceRecord, host: string): void {
    const { hosts } = this.options;
    if (hosts) record.id = `/${plainHost(host)}${record.id}`;
    if (hosts !== undefined) return;
    this.firstHost ??= host;
    if (host !== this.firstHost && plainHost(host) !== plainHost(this.firstHost))
      record.revision ??= { options: { hosts: true }, note: SEVERAL_HOSTS };
  }
}
