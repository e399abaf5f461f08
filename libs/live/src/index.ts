export type { LiveClock } from './clock.js';
export { LiveNetwork, type LiveNetworkOptions } from './live-network.js';
export type { LiveRouter } from './live-router.js';
export type { LiveOptions } from './options.js';
export type { Traffic } from './traffic.js';
export type { Transport } from './transport.js';
