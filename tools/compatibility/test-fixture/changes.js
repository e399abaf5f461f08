// Changes to a module. Each is a name, the released text, a part of that text, and what replaces the part.

const declare = (text) => `export declare ${text}`;

const RUN = `export interface Options { size: number; seed?: number }
export interface Result { hits: number; notes: string[] }
export declare function run(options: Options, label?: string): Promise<Result>;`;

const STORE = `export declare class Store { private slots; limit: number; constructor(size: number);
  get(key: string | number): number; static empty(): Store }
export declare function fill(store: Store): void;`;

const PLUGIN = `export interface Packet { name: string; hops: number }
export interface Hooks { onData(packet: Packet): void; admit?(size: number): boolean | undefined }
export declare function define(hooks: Hooks): void;`;

const CONTEXT = `export interface Context { now: number }
export interface Plugin { create(context: Context): void }
export declare function check(plugin: Plugin): Plugin;`;

const FORMAT = `export const FORMATS = ['gml', 'csv'] as const;
export type Format = (typeof FORMATS)[number];
export declare function convert(from: Format): { to: Format };`;

const EVENT = `export type Step = { type: 'hit'; hops: number } | { type: 'miss' };
export declare function next(): Step;`;

const GENERIC = `export interface Table<T extends string | number = string> { rows: T[] }
export type Keys<M> = { [K in keyof M]: M[K] extends string ? number : boolean };
export declare function pick<A extends object, B>(table: Table, from: A, to: B): Keys<A> | B;`;

/** What `other.ts` holds, beside each module. */
export const MOVED = 'export class Moved { private own = 1; size = 1 }';

/** Each ends with a part of the line that reports it. */
// prettier-ignore
export const BREAKS = [
  ['a lost function', RUN, 'export declare function', 'declare function', 'run is lost'],
  ['a lost type', RUN, 'export interface Result', 'interface Result', 'Result is lost'],
  ['a class that is now only a type', 'class A {} export { A }', '{ A }', '{ type A }', 'A is lost'],
  ['a lost option', RUN, '; seed?: number', '', 'Options.seed is lost'],
  ['an option that one function no longer takes', RUN, ': Options', ": Omit<Options, 'seed'>", 'run(options).seed is lost'],
  ['a lost required option', RUN, 'size: number; ', '', 'Options.size is lost'],
  ['an option that is now required', RUN, 'seed?', 'seed', 'Options.seed is now required'],
  ['a new required option', RUN, 'size:', 'rate: number; size:', 'Options.rate is new and required'],
  ['an option that takes less', RUN, 'size: number', 'size: 1 | 2', 'Options.size took number'],
  ['a lost parameter', RUN, ', label?: string', '', 'run has lost a parameter'],
  ['a parameter that is now required', RUN, 'label?', 'label', 'run has a new required parameter'],
  ['a lost member of a result', RUN, 'hits: number;', '', 'Result.hits is lost'],
  ['a member of a result that may be missing', RUN, 'hits:', 'hits?:', 'Result.hits may now be missing'],
  ['a result that may be null', RUN, 'hits: number', 'hits: number | null', 'Result.hits gave number'],
  ['a result that is now read-only', RUN, 'string[]', 'readonly string[]', 'Result.notes gave string[]'],
  ['a result that is now any', RUN, 'Promise<Result>', 'Promise<any>', 'and now gives any'],
  ['a result that is no longer a promise', RUN, 'Promise<Result>', 'Result', 'run() gave Promise'],
  ['a parameter that was any', declare('function f(a: any): void'), 'a: any', 'a: string', 'f(a) took any'],
  ['a result that was any', declare('function f(): any'), 'any', 'unknown', 'f() gave any'],
  ['an iterable that must now be an array', declare('function f(a: Iterable<1>): void'), 'Iterable', 'Array', 'f(a) took'],
  ['a longer tuple', declare('function f(a: [number]): void'), '[number]', '[number, number]', 'f(a) took'],
  ['a lost overload', declare('function f(a: 1): 1; export declare function f(a: 2): 2'), 'a: 2', 'a: 1', 'f(a) took 2'],
  ['a lost type guard', declare('function f(a: unknown): a is string'), 'a is string', 'boolean', 'type guard'],
  ['a lost index', declare('const a: Record<string, number>'), 'string', "'x'", 'a[string] is lost'],
  ['a method that takes less', STORE, 'string | number', 'string', 'Store.get(key) took'],
  ['a method that is now private', STORE, 'get(', 'private get(', 'Store.get is lost'],
  ['a field that is now read-only', STORE, 'limit', 'readonly limit', 'Store.limit is now read-only'],
  ['a lost static method', STORE, 'static empty(): Store', '', 'Store.empty is lost'],
  ['a constructor that is now private', STORE, 'constructor', 'private constructor', 'no longer be constructed'],
  ['a class that is now abstract', STORE, 'class', 'abstract class', 'no longer be constructed'],
  ['a subclass in place of a class', STORE, 'export declare function fill(store: Store',
    'declare class Big extends Store { more: 1 } export declare function fill(store: Big', 'fill(store) took'],
  ['a new required hook', PLUGIN, 'onData', 'onHit(): void; onData', 'Hooks.onHit is new and required'],
  ['a hook that is given less', PLUGIN, '; hops: number', '', 'Packet.hops is lost'],
  ['a hook that is given fewer arguments', PLUGIN, 'size: number', '', 'Hooks.admit has lost a parameter'],
  ['a hook that is given other values', PLUGIN, 'size: number', 'size: number | null', 'Hooks.admit(size) gave'],
  ['a hook that must now answer', PLUGIN, 'boolean | undefined', 'boolean', 'Hooks.admit() took'],
  ['a member lost from what is handed out', CONTEXT.replaceAll('Context', 'Facts'), 'now: number', '', 'Facts.now is lost'],
  ['a new required member of a type that nothing uses', 'export interface A { a: 1 }', 'a: 1', 'a: 1; b: 1', 'A.b is new'],
  ['a lost id', FORMAT, "'csv'", "'dot'", 'Format has lost "csv"'],
  ['ids that become any text', FORMAT, 'to: Format', 'to: string', 'convert().to gave'],
  ['a lost kind of event', EVENT, " | { type: 'miss' }", '', 'has lost { type: "miss"; }'],
  ['a member lost from one kind of event', EVENT, '; hops: number', '', 'Step.hops is lost'],
  ['a narrower constraint', GENERIC, 'string | number', 'string', 'Table<T> took'],
  ['a lost default for a type parameter', 'export type A<T = 1> = T[]', ' = 1', '', 'A needs another type argument'],
  ['another default for a type parameter', 'export type A<T = string> = T[]', 'string', 'number', 'A<T> gave string'],
  ['a result of another type parameter', GENERIC, '| B;', '| A;', 'pick() gave'],
  ['a computed type that gives something else', GENERIC, '? number', '? string', 'Keys'],
];

// prettier-ignore
export const HARMLESS = [
  ['a new export', RUN, 'export', 'export const more = 1; export'],
  ['a new optional option', RUN, 'size:', 'rate?: number; size:'],
  ['an option that takes more', RUN, 'size: number', 'size?: number | string'],
  ['a function that needs only a part of a type', RUN, ': Options', ": Omit<Options, 'size'>"],
  ['a new optional parameter', RUN, 'label?: string', 'label?: string, more?: number'],
  ['a new member of a result', RUN, 'hits:', 'misses: number; hits:'],
  ['a result that promises more', RUN, 'hits: number', 'hits: 0 | 1'],
  ['a result where there was none', STORE, 'void', 'number'],
  ['an array that may now be any iterable', declare('function f(a: { b: 1 }[]): void'), '{ b: 1 }[]', 'Iterable<{ b: 1 }>'],
  ['a function that becomes generic', declare('function f(a: string): string'), '(a: string): string', '<T extends string>(a: T): T'],
  ['a new overload', declare('function f(a: 1): 1'), 'function', 'function f(): 2; export declare function'],
  ['other private members', STORE, 'private slots', '#rows; private count'],
  ['a new method of a class that users pass in', STORE, 'get(', 'clear(): void; get('],
  ['an interface in place of a class', STORE, 'store: Store', 'store: { limit: number }'],
  ['a change to an internal member', declare('class A {\n/** @internal */\nb: 1 }'), 'b: 1', 'c: 1'],
  ['a new optional hook', PLUGIN, 'onData', 'onHit?(): void; onData'],
  ['a hook that is given more', PLUGIN, 'packet: Packet', 'packet: Packet & { face: 1 }, now: number'],
  ['a new member of what is handed out', CONTEXT, 'now:', 'seed: number; now:'],
  ['a further id', FORMAT, "'gml'", "'dot', 'gml'"],
  ['a further kind of event', EVENT, "{ type: 'miss' }", "{ type: 'miss' } | { type: 'drop' }"],
  ['a wider constraint', GENERIC, 'A extends object', 'A'],
  ['a new type parameter with a default', 'export interface A { a: 1 }', 'A { a: 1', 'A<T = 1> { a: T'],
  ['a reworded description', "export const NOTE = 'old words';", 'old', 'new'],
  ['a move to another file', MOVED, MOVED, "export { Moved } from './other.js';"],
  ['a new name with an alias', 'export class A { private a = 1 }', 'export class A', 'export { B as A }; export class B'],
];
