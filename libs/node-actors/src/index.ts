export { ActorRouter, type ActorRouterOptions } from './actor-router.js';
export { compile, CompiledRouter, type CompiledMachine } from './compiled-router.js';
export { createRouterMachine, roleMachines, type RouterActor, type RouterMachine } from './machines.js';
