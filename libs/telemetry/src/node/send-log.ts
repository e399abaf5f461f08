import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Writable } from 'node:stream';
import type { LogEntry, MessageLog } from '../message-log.js';
import { STREAM_VERSION } from '../messages.js';

type Log = Pick<MessageLog<never>, 'after' | 'endsWith' | 'grown$'>;

/** Keeps proxies from closing a quiet stream, and finds out a reader that has gone. */
const HEARTBEAT_MS = 15_000;

/** Writes only while the reader keeps up, so nothing queues for a slow one: it falls behind in the log. */
function pump(log: Log, out: Writable, format: (entry: LogEntry) => string, lastId?: string): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      subscription.unsubscribe();
      out.off('drain', write).off('close', stop).off('error', stop);
      resolve();
    };
    const write = (): void => {
      while (!out.writableNeedDrain && !out.destroyed) {
        const entry = log.after(lastId);
        if (!entry) break;
        lastId = entry.id;
        out.write(format(entry));
      }
      if (log.endsWith(lastId) || out.destroyed) stop();
    };
    const subscription = log.grown$.subscribe(write);
    out.on('drain', write).on('close', stop).on('error', stop);
    write();
  });
}

/** Writes a log as NDJSON until it ends or the reader has gone. The stream is left open. */
export function writeNdjson(log: Log, out: Writable): Promise<void> {
  return pump(log, out, ({ json }) => `${json}\n`);
}

/** Answers a request with a log as Server-Sent Events, from after its `Last-Event-ID`. */
export async function sendEvents(
  log: Log,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const lastId = request.headers['last-event-id']?.toString() || undefined;
  // This status is the only way to tell an EventSource to stop reconnecting.
  if (log.endsWith(lastId)) return void response.writeHead(204).end();
  response.writeHead(200, {
    'Content-Type': 'text/event-stream; charset=utf-8',
    'Icnlab-Stream-Version': STREAM_VERSION,
    'X-Accel-Buffering': 'no',
  });
  response.write('retry: 1000\n\n');
  const heartbeat = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), HEARTBEAT_MS);
  await pump(log, response, ({ id, json }) => `id: ${id}\ndata: ${json}\n\n`, lastId);
  clearInterval(heartbeat);
  response.end();
}
