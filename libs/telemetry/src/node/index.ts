export { HttpError, listen, type Handler, type ListenOptions, type RunningServer } from './http-server.js';
export { serveMetrics } from './metrics-server.js';
export { sendEvents, writeNdjson } from './send-log.js';
