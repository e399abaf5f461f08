import { createRouterMachine, type RoleMachine } from '@icnlab/node-actors';
import type { Role } from '@icnlab/topology';
import type { ChartTransition, Statechart } from '../views.js';

function transitionsOf(machine: RoleMachine): Omit<ChartTransition, 'ofRole'>[] {
  return Object.values(machine.root.states).flatMap((state) =>
    [...[...state.transitions.values()].flat(), ...(state.always ?? [])].map((transition) => ({
      from: state.key,
      to: transition.target?.[0].key ?? null,
      event: transition.eventType || null,
      guard: transition.guard === undefined ? null : String(transition.guard),
      actions: transition.actions.map(String),
    })),
  );
}

/** The states and transitions of the very machine that a router with these roles runs. */
export function statechartOf(roles: readonly Role[]): Statechart {
  const machine = createRouterMachine(roles);
  const common = new Set(transitionsOf(createRouterMachine([])).map((one) => JSON.stringify(one)));
  return {
    states: Object.keys(machine.root.states),
    transitions: transitionsOf(machine).map((one) => ({ ...one, ofRole: !common.has(JSON.stringify(one)) })),
  };
}
