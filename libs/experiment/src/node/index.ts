export { chooseLinks, pcapCapture, type LinkChoice } from './capture.js';
export { loadScenario } from './load-scenario.js';
export { localFiles } from './local-files.js';
export { ndnsimTracers } from './ndnsim-tracers.js';
export { loadRegistry } from './plugins.js';
export { WorkerPool, type PoolOptions } from './worker-pool.js';
export { ResultStore, type StoreOptions } from './store/result-store.js';
export { readResults, type StoredRun, type StoredStudy } from './store/stored-study.js';
