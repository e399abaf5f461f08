import { STREAM_VERSION, type End, type Gap, type RunMessage, type StreamMessage } from '@icnlab/telemetry';
import {
  API_PATH,
  type Call,
  type Handlers,
  type Problem,
  type Replies,
  type Requests,
} from '@icnlab/workbench';
import { http, HttpResponse, type HttpHandler } from 'msw';

/** A name that is reserved never to resolve. */
export const MOCK_ORIGIN = 'http://dashboard.test';

/** Answers a call, with the types that the real server's handler has. */
export function answering<C extends Call>(call: C, handler: Handlers[C]): HttpHandler {
  return http.post<never, Requests[C]>(MOCK_ORIGIN + API_PATH + call, async ({ request }) => {
    const reply: Replies[C] = await handler(await request.json());
    return new HttpResponse(JSON.stringify(reply), { headers: { 'Content-Type': 'application/json' } });
  });
}

/** Refuses any request to a path, as the real server does. */
export function refusing(path: string, status: number, problem: Problem): HttpHandler {
  return http.all(MOCK_ORIGIN + path, () => HttpResponse.json(problem, { status }));
}

/** A message as the real server writes it. */
export function eventOf(id: string, message: RunMessage | Gap | End): string {
  const versioned: StreamMessage = { version: STREAM_VERSION, ...message };
  return `id: ${id}\ndata: ${JSON.stringify(versioned)}\n\n`;
}

/** Streams the pieces of text that `reply` gives for each connection, then closes it. With null, the network fails. */
export function streaming(
  path: string,
  reply: (lastEventId: string | null) => Iterable<string> | AsyncIterable<string> | null,
): HttpHandler {
  return http.get(MOCK_ORIGIN + path, ({ request }) => {
    const pieces = reply(request.headers.get('Last-Event-ID'));
    if (pieces === null) return HttpResponse.error();
    const body = new ReadableStream<Uint8Array>({
      async start(controller) {
        for await (const piece of pieces) controller.enqueue(new TextEncoder().encode(piece));
        controller.close();
      },
    });
    return new HttpResponse(body, { headers: { 'Content-Type': 'text/event-stream' } });
  });
}
