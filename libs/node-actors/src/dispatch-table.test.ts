import fc from 'fast-check';
import { expect, test } from 'vitest';
import { and, assign, createActor, createMachine, fromCallback, raise } from 'xstate';
import { compile, CompiledRouter } from './compiled-router.js';
import { createRouterMachine, roleMachines } from './machines.js';

const yes = () => true;
const machineWith = (state, root = {}) =>
  createMachine({ initial: 'a', states: { a: state, b: {} }, ...root });

test.each([
  ['entry and exit actions', { entry: yes }],
  ['invoked actors', { invoke: { src: fromCallback(() => undefined) } }],
  ['compound states', { initial: 'x', states: { x: {} } }],
  ['final states', { type: 'final' }],
  ['wildcard events', { on: { '*': 'b' } }],
  ['built-in actions', { on: { go: { actions: assign({}) } } }],
  ['built-in actions', { on: { go: { actions: raise({ type: 'go' }) } } }],
  ['built-in guards', { on: { go: { guard: and([yes]), target: 'b' } } }],
  ['actions with parameters or without an implementation', { on: { go: { actions: 'missing' } } }],
  ['eventless transitions that may all fail', { always: { guard: yes, target: 'b' } }],
  ['delayed transitions', { after: { 10: 'b' } }],
  ['transitions on the root', {}, { on: { go: '.b' } }],
])('the compiled runtime refuses %s', (feature, state, root) => {
  expect(() => compile(machineWith(state, root))).toThrow(`does not support ${feature}`);
});

test('it takes the same steps as XState, in the same order', () => {
  const note =
    (text) =>
    ({ context, event }) =>
      void context.log.push(`${text} ${event.type}`);
  const isOdd = ({ context }) => context.log.length % 2 === 1;
  const machine = createMachine({
    context: ({ input }) => input,
    initial: 'a',
    states: {
      a: {
        on: {
          go: { actions: note('leave'), target: 'choice' },
          stay: [{ guard: isOdd, actions: note('odd') }],
        },
      },
      choice: {
        always: [{ guard: isOdd, actions: [note('one'), note('two')], target: 'a' }, { target: 'b' }],
      },
      b: { on: { stay: { actions: note('back'), target: 'a' } } },
    },
  });
  const [stock, compiled] = [{ log: [] }, { log: [] }];
  const actor = createActor(machine, { input: stock }).start();
  const router = new CompiledRouter(compile(machine)[0], compiled);
  for (const type of ['stay', 'go', 'stay', 'stay', 'unknown', 'go', 'go', 'go', 'stay', 'go']) {
    actor.send({ type });
    router.receive({ type });
    expect([router.status, compiled.log]).toEqual([actor.getSnapshot().value, stock.log]);
  }
  expect(stock.log.slice(0, 4)).toEqual(['leave go', 'one go', 'two go', 'odd stay']);
});

test("it runs a machine's own implementations, not a copy of the pipeline", () => {
  const calls = [];
  const machine = roleMachines.core.provide({ actions: { startStrategy: () => void calls.push('mine') } });
  new CompiledRouter(compile(machine)[0], {}).receive({ type: 'start' });
  expect(calls).toEqual(['mine']);
});

test('machines that are compiled together each keep their own transitions, in their own order', () => {
  const arrows = [0, 1, 2, 3, 4].map((n) => ({
    guard: ({ context }) => context.push(n) < 0,
    target: 'b',
  }));
  const lists = fc.array(fc.shuffledSubarray([0, 1, 2, 3, 4]), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(lists, (orders) => {
      const machines = orders.map((order) => machineWith({ on: { go: order.map((n) => arrows[n]) } }));
      const tried = compile(...machines).map((machine) => {
        const guards = [];
        new CompiledRouter(machine, guards).receive({ type: 'go' });
        return guards;
      });
      expect(tried).toEqual(orders);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('equal machines share their code, unless they have implementations of their own', () => {
  expect(compile(createRouterMachine(['core']))[0].step).toBe(compile(roleMachines.core)[0].step);
  const calls = [];
  for (const name of ['first', 'second']) {
    const machine = roleMachines.core.provide({ actions: { startStrategy: () => void calls.push(name) } });
    new CompiledRouter(compile(machine)[0], {}).receive({ type: 'start' });
  }
  expect(calls).toEqual(['first', 'second']);
});

test('transitions that end alike each take their own steps first, and an event that enables none takes none', () => {
  const [x, y, z] = ['x', 'y', 'z'].map(
    (text) =>
      ({ context }) =>
        void context.push(text),
  );
  const when = (n, actions, target = 'b') => ({ guard: ({ event }) => event.n === n, actions, target });
  const machine = machineWith({
    on: { go: [when(0, [x, y, z]), when(1, [z]), when(2, [y, z], 'a'), when(3, []), when(4, [y, z])] },
  });
  const outcomes = [0, 1, 2, 3, 4, 5].map((n) => {
    const log = [];
    const router = new CompiledRouter(compile(machine)[0], log);
    router.receive({ type: 'go', n });
    return `${log.join('')} ${router.status}`;
  });
  expect(outcomes).toEqual(['xyz b', 'z b', 'yz a', ' b', 'yz b', ' a']);
});

test('machines with different states are not compiled together', () => {
  expect(() => compile(machineWith({}), roleMachines.core)).toThrow('all with the same states');
});
