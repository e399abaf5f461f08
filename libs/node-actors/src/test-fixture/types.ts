// Compiled by types.test.ts. Each line that ends in a comment must be refused, and no other.
import type { RouterSetup } from '@icnlab/forwarding';
import type { Interest } from '@icnlab/packets';
import { createActor, createMachine } from 'xstate';
import {
  ActorRouter,
  createRouterMachine,
  roleMachines,
  type RouterActor,
  type RouterMachine,
} from '../index.js';

declare const setup: RouterSetup;
declare const interest: Interest;
const host = { clock: { nowMs: 0 }, schedule: () => undefined };

const { actor } = new ActorRouter(setup, host);
actor.send(interest);
actor.send({ type: 'start' });
actor.send({ type: 'restart' }); // refused
actor.send({ type: 'interest' }); // refused

const { context } = actor.getSnapshot();
context.state.pit.size.toFixed();
context.state.pit.length.toFixed(); // refused
actor.getSnapshot().matches('forwarding');
actor.getSnapshot().matches('forwardin'); // refused

createActor(roleMachines.core, { input: context }).send({ type: 'stop' });
createActor(roleMachines.core, { input: context }).send({ type: 'halt' }); // refused
createActor(roleMachines.core, { input: 1 }); // refused

const machine = createRouterMachine(['core']);
machine.provide({ guards: { pitFull: (given) => given.context.state.pit.size > 9 } });
machine.provide({ guards: { pitEmpty: () => true } }); // refused

// What version 0.1.0 allowed.
machine.provide({ actions: { takeSpill: () => undefined } });
const own: RouterMachine = createMachine({});
new ActorRouter(setup, { ...host, machine: own }).actor.send({ type: 'my own' });
export const annotated: ActorRouter = new ActorRouter(setup, { ...host, machine: own });
export const loose: [RouterMachine, RouterActor] = [machine, actor];
