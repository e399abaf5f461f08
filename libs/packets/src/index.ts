export { Control, Data, Interest, LOCAL_FACE, Nack, NO_REQUEST, Purpose, Push } from './packets.js';
export type { FaceId, Fields, NackReason, Packet } from './packets.js';
export { fitsFormat } from './protocol.js';
export type {
  Body,
  DataFields,
  FieldSpec,
  FieldSpecs,
  InterestFields,
  Layout,
  MessageSpecs,
  NumberFormat,
  Protocol,
} from './protocol.js';
export { nextLeg, NO_ROUTER, UNSTEERED, type Steering } from './steering.js';
export { WireSizes } from './wire-sizes.js';
