export { thisBuild } from './build.js';
export { digestFile, digestOf } from './digest.js';
export { filesOf, Inputs, pluginsOf, policyOf, type InputDigests } from './inputs.js';
