export { WorkerPool, type PoolOptions } from './worker-pool.js';
