// What a strategy or a replacement policy is written with.
export {
  definePolicy,
  NameIndex,
  WindowedPopularity,
  type ContentStore,
  type Policy,
  type PolicyContext,
  type PolicyDefinition,
  type Slot,
} from '@icnlab/cache';
export {
  defineStrategy,
  hashRouter,
  Outbox,
  OUTBOX_COUNTERS,
  type Hooks,
  type PlanContext,
  type Router,
  type StaticFacts,
  type Strategy,
  type StrategySpec,
} from '@icnlab/forwarding';
export { bandwidthSchema, bytesSchema, durationSchema, InputError, periodSchema } from '@icnlab/input';
export { Name, NO_NAME, type Catalogue, type NameId } from '@icnlab/naming';
export {
  NO_ROUTER,
  type Body,
  type Data,
  type FaceId,
  type Interest,
  type MessageSpecs,
  type Nack,
  type Packet,
} from '@icnlab/packets';
export { Random } from '@icnlab/random';
export type { Network, Role, RouterId } from '@icnlab/topology';
export { z } from 'zod';
