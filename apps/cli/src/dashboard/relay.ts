import { HttpError } from '@icnlab/http/node';
import { STREAM_PATH } from '@icnlab/telemetry';
import { once } from 'node:events';
import { get, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { MAX_PORT } from '../serve-options.js';

const ANSWER_LIMIT_MS = 10_000;

/**
 * Passes on the stream of a `--serve` on this machine, so that the page need reach nothing but its own server. A
 * request chooses only the port, and gets nothing back from a service that is not icnlab's.
 */
export async function relay(port: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!/^[1-9]\d{0,4}$/.test(port) || Number(port) > MAX_PORT)
    throw new HttpError(400, `a port is a whole number from 1 to ${MAX_PORT}`);
  const lastId = request.headers['last-event-id'];
  const headers = lastId ? { 'Last-Event-ID': lastId } : {};
  const outgoing = get({ host: '127.0.0.1', port, path: STREAM_PATH, headers, agent: false });
  // Once the reply has begun, a broken connection shows in the reply itself.
  outgoing.on('error', () => undefined);
  response.once('close', () => outgoing.destroy());

  const answered = once(outgoing, 'response', { signal: AbortSignal.timeout(ANSWER_LIMIT_MS) });
  const [stream] = (await answered.catch(() => [])) as IncomingMessage[];
  if (stream?.statusCode !== 200 || stream.headers['icnlab-stream-version'] === undefined)
    throw new HttpError(502, `no icnlab serves its metrics on port ${port}; start one with --serve ${port}`);
  response.writeHead(200, { 'Content-Type': 'text/event-stream; charset=utf-8' });
  await pipeline(stream, response);
}
