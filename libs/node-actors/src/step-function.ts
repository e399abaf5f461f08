import type { Forwarder, RouterEvent } from '@icnlab/forwarding';
import type { DispatchTable, TableTransition } from './dispatch-table.js';

/**
 * Handles one event in the given state, and returns the state that the machine comes to rest in. `machine` is
 * the bit for its table: 1 for the first, 2 for the second, and so on.
 */
export type StepFunction = (context: Forwarder, event: RouterEvent, state: number, machine: number) => number;

/** As many as the bits of a small integer tell apart. */
const MAX_TABLES = 30;

/** A line of code, and the bits of the machines that have it. */
interface Line {
  readonly code: string;
  machines: number;
}

/** One list that holds each of the given ones, in its order, with what they have in common only once. */
function merge(lists: readonly (readonly string[])[]): Line[] {
  const lines: Line[] = [];
  lists.forEach((list, machine) => {
    let at = -1;
    for (const code of list) {
      const found = lines.findIndex((line, index) => index > at && line.code === code);
      at = found >= 0 ? found : at + 1;
      if (found < 0) lines.splice(at, 0, { code, machines: 0 });
      lines[at].machines |= 1 << machine;
    }
  });
  return lines;
}

/**
 * Writes dispatch tables out as JavaScript: a function for each list of transitions, which calls the tables' own
 * guards and actions. A loop over a table would call them all from one place, where the engine can inline none,
 * and a function for each table would have it optimise the common pipeline many times over. The text holds
 * only numbers and quoted event types.
 */
export function stepFunctionOf(tables: readonly DispatchTable[]): StepFunction {
  const names = tables.map(({ states }) => states.map(({ name }) => name).join());
  if (tables.length > MAX_TABLES || new Set(names).size > 1) {
    throw new Error(`at most ${MAX_TABLES} machines, all with the same states, can be compiled together`);
  }
  const everyMachine = (1 << tables.length) - 1;
  const steps: unknown[] = [];
  const functions: string[] = [];

  const call = (step: unknown): string => {
    if (!steps.includes(step)) steps.push(step);
    return `step${steps.indexOf(step)}(args)`;
  };
  const isTransient = (state: number): boolean =>
    tables.some(({ states }) => states[state].always.length > 0);
  const take = ({ guard, actions, target }: TableTransition): string => {
    const next = isTransient(target) ? `always${target}(context, event, machine)` : target;
    return `${guard ? `if (${call(guard)}) ` : ''}{ ${[...actions.map(call), `return ${next};`].join('; ')} }`;
  };
  const define = (name: string, state: number, lists: readonly (readonly TableTransition[])[]): void => {
    const body = merge(lists.map((list) => list.map(take))).map(({ code, machines }) =>
      machines === everyMachine ? code : `if (machine & ${machines}) ${code}`,
    );
    const head = `function ${name}(context, event, machine) {`;
    functions.push([head, 'const args = { context, event };', ...body, `return ${state};`, '}'].join('\n'));
  };

  const dispatch = tables[0].states.flatMap((_, state) => {
    const variants = tables.map(({ states }) => states[state]);
    if (isTransient(state))
      define(
        `always${state}`,
        state,
        variants.map(({ always }) => always),
      );
    return [...new Set(variants.flatMap(({ on }) => [...on.keys()]))].map((type, index) => {
      const name = `on${state}_${index}`;
      define(
        name,
        state,
        variants.map(({ on }) => on.get(type) ?? []),
      );
      return `if (state === ${state} && type === ${JSON.stringify(type)}) return ${name}(context, event, machine);`;
    });
  });

  const source = [
    '"use strict";',
    ...steps.map((_, index) => `const step${index} = steps[${index}];`),
    ...functions,
    'return function step(context, event, state, machine) {',
    'const { type } = event;',
    ...dispatch,
    'return state;',
    '};',
  ];
  return new Function('steps', source.join('\n'))(steps) as StepFunction;
}
