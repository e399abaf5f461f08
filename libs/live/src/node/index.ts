export { formatAddress, parseAddress, SCHEMES, type Address, type Scheme } from './address.js';
export type { DirectoryOptions } from './directory-origin.js';
export { startNetwork, type OriginOptions, type RunningNetwork, type StartOptions } from './start-network.js';
