import { HttpError } from '@icnlab/http/node';
import type { IncomingMessage } from 'node:http';

/** The largest scenario, with room for its escapes. */
const MAX_BODY_BYTES = 2_000_000;

/** The JSON body of a request. No other site's form can send this type, and its scripts are refused by Origin. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? ''))
    throw new HttpError(415, 'expected a body of type application/json');
  const tooLarge = new HttpError(413, `a request may have at most ${MAX_BODY_BYTES / 1e6} MB`);
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge;

  const chunks: Buffer[] = [];
  let sizeBytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((sizeBytes += chunk.length) > MAX_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new HttpError(400, 'the body is not JSON');
  }
}
