export { takeInventory, type Inventory, type ItemInfo, type ParamInfo } from './inventory.js';
export type { Files, TraceFiles } from './prepare/files.js';
export { Preparer, type PreparedJob, type PreparedSetting } from './prepare/preparer.js';
export { PRESETS } from './presets/presets.js';
export { scenarioJsonSchema, type JsonSchema } from './schema/json-schema.js';
export { inspectTopology, inspectWorkload } from './study/inspect.js';
export { dryRunStudy, type DryRun } from './study/dry-run.js';
export { loadPreset, parseScenario, type Origin, type Scenario } from './study/scenario.js';
export { planStudy, type PlanOptions, type Study } from './study/study.js';
