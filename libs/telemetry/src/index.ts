export type { LogEntry, MessageLog } from './message-log.js';
export { STREAM_PATH, STREAM_VERSION } from './messages.js';
export type {
  End,
  Envelope,
  Gap,
  RunIdentity,
  RunLabels,
  RunMessage,
  RunOutcome,
  StreamMessage,
} from './messages.js';
export { MetricsFeed, type RunPublisher, type RunState } from './metrics-feed.js';
export { readStream, type Connection, type ReadOptions } from './read-stream.js';
