export { betw } from './betw.js';
export { edge } from './edge.js';
export { lcd } from './lcd.js';
export { lce } from './lce.js';
export { none } from './none.js';
