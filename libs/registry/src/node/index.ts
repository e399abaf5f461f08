export { digestPlugin } from './plugin-digest.js';
export { loadRegistry } from './plugins.js';
