export { describePlugin, type PluginSource } from './plugin-source.js';
export { loadRegistry } from './plugins.js';
