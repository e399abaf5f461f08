export type { DropReason, Endpoint } from './channel.js';
export type { LinkUsage } from './link-meter.js';
export type { Fault, ScheduledFault, SimulationOptions } from './options.js';
export type { Transmission } from './reporting.js';
export type { Runtime } from './router-node.js';
export { simulate } from './simulate.js';
export { Simulation } from './simulation.js';
