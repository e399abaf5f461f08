export { loadScenario } from './load-scenario.js';
export { localFiles } from './local-files.js';
