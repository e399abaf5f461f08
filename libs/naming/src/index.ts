export { NO_NAME } from './catalogue.js';
export type { Catalogue, ClassDemand, Demand, NameId, ServiceClass } from './catalogue.js';
export { ComponentType } from './component-type.js';
export { Component } from './component.js';
export { NameError } from './name-error.js';
export { NameHash } from './name-hash.js';
export { NameTable, type NameFacts } from './name-table.js';
export { Name } from './name.js';
export { PrefixTable } from './prefix-table.js';
