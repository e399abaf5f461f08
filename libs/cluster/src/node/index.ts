export { QueueExecutor, type QueueOptions } from './queue-executor.js';
export { serveQueue, type ServeQueueOptions } from './serve-queue.js';
