import { Subject, type Observable } from 'rxjs';
import { STREAM_VERSION, type End, type Gap } from './messages.js';

const DEFAULT_LIMIT_CHARS = 16_000_000;

/** A message as it is sent. */
export interface LogEntry {
  /** What a reader gives to go on after this entry. */
  readonly id: string;
  /** One line of JSON. */
  readonly json: string;
}

function serialise(message: object): string {
  // JSON leaves these control characters alone, and a terminal would obey them.
  return JSON.stringify({ version: STREAM_VERSION, ...message }).replace(
    /[\u007f-\u009f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

/** The latest messages of a stream, up to a fixed size. Readers hold only an id, so they cost the writer nothing. */
export class MessageLog<T extends { readonly type: string }> {
  /** Tells this log's ids from those of an earlier process on the same port. */
  private readonly name = crypto.randomUUID().slice(0, 8);
  private readonly kept = new Map<number, string>();
  private readonly grown = new Subject<void>();
  private keptChars = 0;
  private count = 0;
  private closed = false;

  constructor(private readonly limitChars = DEFAULT_LIMIT_CHARS) {}

  /** Emits whenever there is more to read. */
  get grown$(): Observable<void> {
    return this.grown;
  }

  /** Adds a message, and forgets the oldest beyond the limit. The newest is always kept. */
  add(message: T | End): void {
    if (this.closed) return;
    const json = serialise(message);
    this.kept.set(++this.count, json);
    this.keptChars += json.length;
    while (this.keptChars > this.limitChars && this.kept.size > 1) {
      const oldest = this.count - this.kept.size + 1;
      this.keptChars -= this.kept.get(oldest)?.length ?? 0;
      this.kept.delete(oldest);
    }
    this.closed = message.type === 'end';
    this.grown.next();
  }

  /** Whether the entry with this id was the `end`. */
  endsWith(id: string | undefined): boolean {
    return this.closed && id === this.idOf(this.count);
  }

  /** The entry after the one with this id, or the first if there is no id; a `gap` where that is not kept. */
  after(id: string | undefined): LogEntry | undefined {
    const forgotten = this.count - this.kept.size;
    const seen = id === undefined ? 0 : this.numberOf(id);
    if (seen === undefined || seen < forgotten) {
      const gap: Gap = { type: 'gap', missed: seen === undefined ? null : forgotten - seen };
      return { id: this.idOf(forgotten), json: serialise(gap) };
    }
    const json = this.kept.get(seen + 1);
    return json === undefined ? undefined : { id: this.idOf(seen + 1), json };
  }

  private idOf(number: number): string {
    return `${this.name}-${number}`;
  }

  private numberOf(id: string): number | undefined {
    const [, name, digits] = /^(\w+)-(\d+)$/.exec(id) ?? [];
    return name === this.name && Number(digits) <= this.count ? Number(digits) : undefined;
  }
}
