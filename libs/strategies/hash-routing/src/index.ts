export { consistentHash } from './consistent-hash.js';
export { hashAsymmetric, hashMulticast, hashSymmetric } from './hash-routing.js';
export { moduloHash } from './modulo-hash.js';
