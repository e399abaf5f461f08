export { loadResults } from './load-results.js';
