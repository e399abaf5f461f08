export { mix32, Random } from './random.js';
