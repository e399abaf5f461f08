export { checkInvariants, type InvariantOptions, type InvariantReport } from './invariants.js';
export { Walk, type Trip, type WalkOptions } from './walk.js';
