export type { Observer } from './observer.js';
