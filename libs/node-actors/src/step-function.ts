import type { Forwarder, RouterEvent } from '@icnlab/forwarding';
import type { DispatchTable, TableTransition } from './dispatch-table.js';
import { commonEnding, endsWith, merge } from './shared-code.js';
import { calledBy } from './stage-call.js';

/**
 * Handles one event in the given state, and returns the state that the machine comes to rest in. `machine` is
 * the bit for its table: 1 for the first, 2 for the second, and so on.
 */
export type StepFunction = (context: Forwarder, event: RouterEvent, state: number, machine: number) => number;

/** As many as the bits of a small integer tell apart. */
const MAX_TABLES = 30;

const PARAMETERS = '(context, event, machine)';

/**
 * By their text, the step functions that depend on nothing else. The runs of a sweep then share one, which the
 * engine optimises once. Networks differ in few ways here, so this stays small.
 */
const selfContained = new Map<string, StepFunction>();

/** The text of a function for each list of transitions in some tables. */
class Writer {
  /** The guards and actions that the text calls by number, since they are no stage's methods. */
  readonly steps: object[] = [];
  readonly functions: string[] = [];

  constructor(private readonly tables: readonly DispatchTable[]) {}

  isTransient(state: number): boolean {
    return this.tables.some(({ states }) => states[state].always.length > 0);
  }

  /**
   * Writes a function that takes the first enabled transition of its machine's list. Those that end alike leave
   * the choice for one copy of that ending, so that the engine has only one to optimise.
   */
  define(name: string, state: number, lists: readonly (readonly TableTransition[])[]): void {
    const transitions = lists.flat();
    const ending = commonEnding(transitions.map((transition) => this.statements(transition)));
    const everyMachine = (1 << lists.length) - 1;
    const choice = merge(lists.map((list) => list.map((transition) => this.take(transition, ending)))).map(
      ({ code, machines }) => (machines === everyMachine ? code : `if (machine & ${machines}) ${code}`),
    );
    const stages = transitions
      .flatMap(({ guard, actions }) => (guard ? [guard, ...actions] : actions))
      .flatMap((step) => calledBy(step)?.stage ?? []);
    this.functions.push(
      `function ${name}${PARAMETERS} {`,
      ...[...new Set(stages)].map((stage) => `const { ${stage} } = context;`),
      'choice: {',
      ...choice,
      `return ${state};`,
      '}',
      ...ending,
      '}',
    );
  }

  private take(transition: TableTransition, ending: readonly string[]): string {
    const statements = this.statements(transition);
    if (endsWith(statements, ending)) statements.splice(-ending.length, Infinity, 'break choice;');
    const block = `{ ${statements.join(' ')} }`;
    const { guard } = transition;
    // A stage's tests return booleans, and comparing one is quicker than finding whether a value is truthy.
    return guard ? `if (${this.call(guard)}${calledBy(guard) ? ' === true' : ''}) ${block}` : block;
  }

  private statements({ actions, target }: TableTransition): string[] {
    const next = this.isTransient(target) ? `always${target}${PARAMETERS}` : target;
    return [...actions.map((action) => `${this.call(action)};`), `return ${next};`];
  }

  private call(step: object): string {
    const called = calledBy(step);
    if (called) return `${called.stage}.${called.method}(event)`;
    if (!this.steps.includes(step)) this.steps.push(step);
    return `step${this.steps.indexOf(step)}({ context, event })`;
  }
}

/**
 * Writes dispatch tables out as JavaScript that calls the tables' own guards and actions. A loop over a table
 * would call them all from one place, where the engine can inline none, and a function for each table would have
 * it optimise the common pipeline many times over. The text holds only numbers, quoted event types and the names
 * of the stages' methods.
 */
export function stepFunctionOf(tables: readonly DispatchTable[]): StepFunction {
  const names = tables.map(({ states }) => states.map(({ name }) => name).join());
  if (tables.length > MAX_TABLES || new Set(names).size > 1) {
    throw new Error(`at most ${MAX_TABLES} machines, all with the same states, can be compiled together`);
  }
  const writer = new Writer(tables);
  const dispatch = tables[0].states.flatMap((_, state) => {
    const variants = tables.map(({ states }) => states[state]);
    const eventless = variants.map(({ always }) => always);
    if (writer.isTransient(state)) writer.define(`always${state}`, state, eventless);

    const cases = [...new Set(variants.flatMap(({ on }) => [...on.keys()]))].map((type, index) => {
      const name = `on${state}_${index}`;
      const lists = variants.map(({ on }) => on.get(type) ?? []);
      writer.define(name, state, lists);
      return `case ${JSON.stringify(type)}: return ${name}${PARAMETERS};`;
    });
    return cases.length > 0 ? [`if (state === ${state}) switch (event.type) {`, ...cases, '}'] : [];
  });

  const source = [
    '"use strict";',
    ...writer.steps.map((_, index) => `const step${index} = steps[${index}];`),
    ...writer.functions,
    'return function step(context, event, state, machine) {',
    ...dispatch,
    'return state;',
    '};',
  ].join('\n');
  const step = selfContained.get(source) ?? (new Function('steps', source)(writer.steps) as StepFunction);
  if (writer.steps.length === 0) selfContained.set(source, step);
  return step;
}
