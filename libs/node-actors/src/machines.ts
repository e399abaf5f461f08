import type { Forwarder, RouterEvent } from '@icnlab/forwarding';
import type { Role } from '@icnlab/topology';
import { setup, type Actor, type AnyStateMachine } from 'xstate';
import { pipeline } from './pipeline.js';
import { ROLE_ADDITIONS } from './roles.js';
import { actions, guards } from './vocabulary.js';

/** A role machine. Its input and its context are a `Forwarder`, and its events are `RouterEvent`s. */
export type RouterMachine = AnyStateMachine;

/** A running role machine. */
export type RouterActor = Actor<RouterMachine>;

/**
 * The machine for a router with the given duties, as `Network.roles` lists them: `edge` or `core`, and any of
 * the other three. Real maps blur roles, so a router may be, say, both borders of a domain of one.
 */
export function createRouterMachine(roles: readonly Role[]): RouterMachine {
  return setup({
    types: {} as { context: Forwarder; input: Forwarder; events: RouterEvent },
    guards,
    actions,
  }).createMachine({
    id: roles.join('+'),
    context: ({ input }) => input,
    initial: 'down',
    states: pipeline(roles.map((role) => ROLE_ADDITIONS[role])),
  });
}

/** The five roles in their pure form. */
export const roleMachines: Readonly<Record<Role, RouterMachine>> = {
  'lower-border': createRouterMachine(['lower-border', 'edge']),
  edge: createRouterMachine(['edge']),
  'upper-border': createRouterMachine(['edge', 'upper-border']),
  core: createRouterMachine(['core']),
  gateway: createRouterMachine(['core', 'gateway']),
};
