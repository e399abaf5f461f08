export { chooseLinks, ndnsimTracers, pcapCapture, type LinkChoice } from '@icnlab/captures/node';
export { QueueExecutor, serveQueue, type QueueOptions, type ServeQueueOptions } from '@icnlab/cluster/node';
export { loadRegistry } from '@icnlab/registry/node';
export {
  readResults,
  ResultStore,
  type StoredRun,
  type StoredStudy,
  type StoreOptions,
} from '@icnlab/results/node';
export { WorkerPool, type PoolOptions } from '@icnlab/runner/node';
export { loadScenario, localFiles } from '@icnlab/scenario/node';
