import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import type { StepArguments } from './stage-call.js';

/** A transition with its guard and its actions resolved to functions. */
export interface TableTransition {
  readonly guard: ((args: StepArguments) => boolean) | undefined;
  readonly actions: readonly ((args: StepArguments) => void)[];
  /** The index of the state that it leads to, or stays in. */
  readonly target: number;
}

interface TableState {
  readonly name: string;
  readonly on: ReadonlyMap<string, readonly TableTransition[]>;
  readonly always: readonly TableTransition[];
}

/** A flat machine, with nothing left to look up by name. */
export interface DispatchTable {
  readonly states: readonly TableState[];
  readonly initial: number;
}

function refuse(where: AnyStateNode, feature: string): never {
  throw new Error(
    `the compiled runtime does not support ${feature} (in ${where.id}); use the actors runtime`,
  );
}

function checkPlain(node: AnyStateNode): void {
  // First, because XState implements a delay with entry and exit actions.
  if (node.after.length > 0) refuse(node, 'delayed transitions');
  if (node.entry.length > 0 || node.exit.length > 0) refuse(node, 'entry and exit actions');
  if (node.invoke.length > 0) refuse(node, 'invoked actors');
}

function resolve<F>(node: AnyStateNode, kind: string, step: unknown, named: Record<string, unknown>): F {
  const implementation = typeof step === 'string' ? named[step] : step;
  if (typeof implementation !== 'function')
    refuse(node, `${kind}s with parameters or without an implementation`);
  // XState marks its own action creators with `resolve`, and its guard combinators with `check`.
  if ('resolve' in implementation || 'check' in implementation) refuse(node, `built-in ${kind}s`);
  return implementation as F;
}

/** Reads a machine's definition into a table. It throws on any feature that the table would not reproduce. */
export function tabulate(machine: AnyStateMachine): DispatchTable {
  const { root, implementations } = machine;
  const nodes: AnyStateNode[] = Object.values(root.states);
  checkPlain(root);
  if (root.type !== 'compound') refuse(root, `${root.type} machines`);
  if (root.transitions.size > 0 || root.always?.length) refuse(root, 'transitions on the root');
  if (root.initial.actions.length > 0) refuse(root, 'initial actions');

  const states = nodes.map((node): TableState => {
    checkPlain(node);
    if (node.type !== 'atomic') refuse(node, `${node.type} states`);
    const transition = ({ guard, actions, target = [node] }: AnyTransitionDefinition): TableTransition => {
      if (target.length !== 1 || !nodes.includes(target[0]))
        refuse(node, 'targets other than one sibling state');
      return {
        guard: guard === undefined ? undefined : resolve(node, 'guard', guard, implementations.guards),
        actions: actions.map((action) => resolve(node, 'action', action, implementations.actions)),
        target: nodes.indexOf(target[0]),
      };
    };

    const on = new Map<string, TableTransition[]>();
    for (const [type, transitions] of node.transitions) {
      if (type.includes('*')) refuse(node, 'wildcard events');
      on.set(type, transitions.map(transition));
    }
    const always = (node.always ?? []).map(transition);
    if (always.length > 0 && always[always.length - 1].guard)
      refuse(node, 'eventless transitions that may all fail');
    if (always.some(({ target }) => nodes[target] === node))
      refuse(node, 'eventless transitions that stay in their state');
    return { name: node.key, on, always };
  });

  const initial = nodes.indexOf(root.initial.target[0]);
  if (states[initial].always.length > 0)
    refuse(nodes[initial], 'eventless transitions from the initial state');
  return { states, initial };
}
