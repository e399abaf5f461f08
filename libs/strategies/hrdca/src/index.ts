export { catt } from './catt.js';
export { hrdca } from './hrdca.js';
export { nce } from './nce.js';
