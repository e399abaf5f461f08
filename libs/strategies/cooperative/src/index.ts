export { cds } from './cds.js';
export { mpc } from './mpc.js';
export { nrr } from './nrr.js';
export { partition } from './partition.js';
