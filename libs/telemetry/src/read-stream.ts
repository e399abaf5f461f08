import { createParser } from 'eventsource-parser';
import { Observable } from 'rxjs';
import { STREAM_VERSION, type Envelope, type RunMessage } from './messages.js';

/** A change in a reader's connection. */
export interface Connection {
  readonly type: 'connection';
  readonly state: 'open' | 'reconnecting';
}

/** How a reader reconnects. */
export interface ReadOptions {
  /** The first wait after a broken connection, which doubles each time; 250 by default. */
  readonly retryMs?: number;
  /** How many tries in a row may bring nothing; 6 by default. */
  readonly attempts?: number;
}

/** A reply that trying again would not change. */
class Refusal extends Error {}

async function bodyOf(response: Response): Promise<ReadableStream<string>> {
  if (response.ok && response.body && response.headers.get('content-type')?.startsWith('text/event-stream'))
    return response.body.pipeThrough(new TextDecoderStream());
  const { error } = (await response.json().catch(() => ({}))) as { error?: string };
  const reason = error ?? `the reply is not an event stream (status ${response.status})`;
  throw response.status >= 500 ? new Error(reason) : new Refusal(reason);
}

function messageOf<T>(data: string): Envelope<T> {
  let message: { version?: unknown } | null;
  try {
    message = JSON.parse(data) as { version?: unknown } | null;
  } catch {
    throw new Refusal('the stream holds something other than JSON');
  }
  if (message?.version === STREAM_VERSION) return message as Envelope<T>;
  throw new Refusal(
    `the stream is of version ${String(message?.version)}, and this reader of ${STREAM_VERSION}`,
  );
}

/**
 * The messages of a server's stream, each once, resumed after a broken connection. It completes after `end`, and
 * errs at once if the first connection fails.
 */
export function readStream<T extends { readonly type: string } = RunMessage>(
  url: string | URL,
  { retryMs = 250, attempts = 6 }: ReadOptions = {},
): Observable<Envelope<T> | Connection> {
  return new Observable((subscriber) => {
    const abort = new AbortController();
    let lastId: string | undefined;
    let failures = 0;
    let hasOpened = false;

    async function connect(): Promise<void> {
      const headers: HeadersInit = lastId === undefined ? {} : { 'Last-Event-ID': lastId };
      const reader = (await bodyOf(await fetch(url, { headers, signal: abort.signal }))).getReader();
      hasOpened = true;
      subscriber.next({ type: 'connection', state: 'open' });
      const parser = createParser({
        onComment: () => (failures = 0),
        onEvent: ({ id, data }) => {
          const message = messageOf<T>(data);
          lastId = id ?? lastId;
          failures = 0;
          subscriber.next(message);
          if (message.type === 'end') subscriber.complete();
        },
      });
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
        parser.feed(chunk.value);
      throw new Error('the connection was closed before the stream had ended');
    }

    async function keepReading(): Promise<void> {
      while (!subscriber.closed) {
        await connect().catch((error: unknown) => {
          if (error instanceof Refusal || !hasOpened || ++failures >= attempts) throw error;
        });
        subscriber.next({ type: 'connection', state: 'reconnecting' });
        if (!subscriber.closed)
          await new Promise((resume) => setTimeout(resume, retryMs * 2 ** (failures - 1)));
      }
    }

    keepReading().catch((error: unknown) => subscriber.closed || subscriber.error(error));
    return () => abort.abort();
  });
}
