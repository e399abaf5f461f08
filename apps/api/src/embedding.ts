// What a program needs to host routers itself.
export { createStore, type Capacity } from '@icnlab/cache';
export { Deployment, type Clock, type RouterEvent, type RouterHost } from '@icnlab/forwarding';
export { NameTable } from '@icnlab/naming';
export {
  ActorRouter,
  compile,
  CompiledRouter,
  createRouterMachine,
  roleMachines,
  type RoleActor,
  type RoleMachine,
  type StateName,
} from '@icnlab/node-actors';
export { buildNetwork, readTopology, topologyOf, type Topology } from '@icnlab/topology';
