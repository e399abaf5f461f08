export { describeWarnings } from './describe-warnings.js';
export { RunCheck } from './run-check.js';
export { StudyCheck, type CheckedRun } from './study-check.js';
