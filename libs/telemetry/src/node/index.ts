// These were released here, and now live in `@icnlab/http/node`.
export { HttpError, listen, type Handler, type ListenOptions, type RunningServer } from '@icnlab/http/node';
export { serveMetrics } from './metrics-server.js';
export { sendEvents, writeNdjson } from './send-log.js';
