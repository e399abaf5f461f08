export { explainRun, type ExplainedStep, type Explanation } from './explain-run.js';
export { describeStep, type Names } from './sentences.js';
export type { Subject } from './subject.js';
