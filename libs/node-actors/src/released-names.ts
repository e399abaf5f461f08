import type { AnyStateMachine } from 'xstate';
import type { ActionName } from './steps.js';

/** The names that version 0.1.0 gave some actions, with their names now. */
const RELEASED_ACTIONS = {
  classifyRequest: 'onRequest',
  reportMiss: 'onMiss',
  offerSteering: 'onLeave',
  reportOriginData: 'onOriginData',
  reportEntering: 'onEnter',
  offerData: 'onData',
  reportDelivery: 'onDeliver',
  takePush: 'onEdgePush',
  takeSpill: 'onCorePush',
  deliverMessage: 'onMessage',
} as const satisfies Record<string, ActionName>;

/** A deprecated name of an action. */
export type ReleasedActionName = keyof typeof RELEASED_ACTIONS;

/** Makes a machine, and each that its `provide` makes of it, know its actions by their released names too. */
export function withReleasedNames<Machine extends AnyStateMachine>(machine: Machine): Machine {
  const renamed = Object.entries(RELEASED_ACTIONS);
  const { actions } = machine.implementations;
  for (const [old, name] of renamed) actions[old] = actions[name];
  const provide = machine.provide.bind(machine);
  machine.provide = (given) => {
    // A caller may pass on the machine's own actions, under both names, with one of them replaced.
    const replaced = renamed.flatMap(([old, name]) => {
      const action = given.actions?.[old];
      return action && action !== actions[old] ? [[name, action]] : [];
    });
    return withReleasedNames(
      provide({ ...given, actions: { ...given.actions, ...Object.fromEntries(replaced) } }),
    );
  };
  return machine;
}
