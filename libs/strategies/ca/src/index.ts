export { ca } from './ca.js';
