// What a program needs to host routers itself.
export { createStore, type Capacity } from '@icnlab/cache';
export {
  Deployment,
  type Clock,
  type Matcher,
  type RouterEvent,
  type RouterHost,
  type RouterSetup,
} from '@icnlab/forwarding';
export { NameTable, type Demand } from '@icnlab/naming';
export {
  ActorRouter,
  compile,
  CompiledRouter,
  createRouterMachine,
  roleMachines,
  type ActionName,
  type ActorRouterOptions,
  type GuardName,
  type RoleActor,
  type RoleMachine,
  type StateName,
} from '@icnlab/node-actors';
export { buildNetwork, readTopology, topologyOf, type Topology } from '@icnlab/topology';
