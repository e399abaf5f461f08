export { chooseLinks, pcapCapture, type LinkChoice } from './capture.js';
export { loadScenario } from './load-scenario.js';
export { localFiles } from './local-files.js';
export { ndnsimTracers } from './ndnsim-tracers.js';
export { loadRegistry } from './plugins.js';
export { WorkerPool, type PoolOptions } from './worker-pool.js';
