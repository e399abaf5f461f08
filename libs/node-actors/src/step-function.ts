import type { DispatchTable, TableTransition } from './dispatch-table.js';
import type { StepArguments } from './vocabulary.js';

/** Handles one event in the given state, and returns the state that the machine comes to rest in. */
export type StepFunction = (state: number, args: StepArguments) => number;

/**
 * Writes a dispatch table out as JavaScript: a function for each list of transitions, which calls the table's
 * own guards and actions. A loop over the table would call them all from one place, where the engine can inline
 * none; with a call site for each, a packet costs about half as much. The text holds only numbers and quoted
 * event types.
 */
export function stepFunctionOf({ states }: DispatchTable): StepFunction {
  const steps: unknown[] = [];
  const call = (step: unknown): string => {
    if (!steps.includes(step)) steps.push(step);
    return `step${steps.indexOf(step)}(args)`;
  };
  const enter = (state: number): string =>
    states[state].always.length > 0 ? `always${state}(args)` : `${state}`;
  const take = ({ guard, actions, target }: TableTransition): string =>
    `${guard ? `if (${call(guard)})` : ''} { ${actions.map(call).join('; ')}; return ${enter(target)}; }`;

  const functions: string[] = [];
  const define = (name: string, state: number, transitions: readonly TableTransition[]): void => {
    functions.push(`function ${name}(args) {\n${transitions.map(take).join('\n')}\nreturn ${state};\n}`);
  };
  const cases = states.map(({ on, always }, state) => {
    if (always.length > 0) define(`always${state}`, state, always);
    const tests = [...on].map(([type, transitions], event) => {
      define(`on${state}_${event}`, state, transitions);
      return `if (type === ${JSON.stringify(type)}) return on${state}_${event}(args);`;
    });
    return tests.length > 0 ? `if (state === ${state}) {\n${tests.join('\n')}\n}` : '';
  });

  const source = [
    '"use strict";',
    ...steps.map((_, index) => `const step${index} = steps[${index}];`),
    ...functions,
    `return function step(state, args) {\nconst { type } = args.event;\n${cases.join('\n')}\nreturn state;\n};`,
  ];
  return new Function('steps', source.join('\n'))(steps) as StepFunction;
}
