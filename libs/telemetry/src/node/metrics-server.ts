import { HttpError, listen, type ListenOptions, type RunningServer } from '@icnlab/http/node';
import { STREAM_PATH } from '../messages.js';
import type { MetricsFeed } from '../metrics-feed.js';
import { prometheusRegistry } from './prometheus.js';
import { sendEvents } from './send-log.js';

const DEFAULT_PORT = 9464;

const INDEX = `icnlab live metrics\n\n${STREAM_PATH}  Server-Sent Events\n/metrics    Prometheus\n`;

/** Offers a feed as Server-Sent Events at `/v1/events`, and to Prometheus at `/metrics`; on port 9464 by default. */
export function serveMetrics(feed: MetricsFeed, options: ListenOptions = {}): Promise<RunningServer> {
  return listen(
    async (request, response, { pathname }) => {
      if (request.method !== 'GET') throw new HttpError(405, 'this server is only for reading');
      if (pathname === STREAM_PATH) await sendEvents(feed.log, request, response);
      else if (pathname === '/metrics') {
        const registry = prometheusRegistry(feed);
        const text = await registry.metrics();
        response.writeHead(200, { 'Content-Type': registry.contentType }).end(text);
      } else if (pathname === '/') response.writeHead(200, { 'Content-Type': 'text/plain' }).end(INDEX);
      else throw new HttpError(404, `there is only ${STREAM_PATH} and /metrics`);
    },
    { ...options, port: options.port ?? DEFAULT_PORT },
  );
}
