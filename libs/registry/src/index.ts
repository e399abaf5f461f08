export { Registry, type Plugin } from './registry.js';
