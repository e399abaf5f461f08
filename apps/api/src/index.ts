// `icnlab` under Node.
export { loadRegistry } from '@icnlab/registry/node';
export { readResults, ResultStore, type StoredRun, type StoredStudy } from '@icnlab/results/node';
export { WorkerPool } from '@icnlab/runner/node';
export { loadScenario, localFiles } from '@icnlab/scenario/node';
export * from './browser.js';
export { runStudy, type StudyOptions, type StudyOutcome } from './run-study.js';
