import { definePolicy, lru } from '@icnlab/cache';
import { defineStrategy } from '@icnlab/forwarding';
import { Registry } from '@icnlab/registry';
import { describe, expect, it } from 'vitest';
import { outcomes, studyOf } from './test-fixture/studies.js';

/** Every role, with requests that meet in PITs and stores that overflow. */
const SCENARIO = `
topology: { generator: scnp, coreRouters: 5, domains: 1 }
workload: { contents: 20, rate: 500 }
cache: { size: 2 }
duration: 0.2 s
`;

/** It throws after its `await`, which would end the process if nobody listened. */
async function late() {
  await null;
  throw new Error('too late');
}

async function failuresOf(exports, text, runtime) {
  const own = new Registry([{ name: 'mine.ts', exports }]);
  const events = await outcomes(studyOf(SCENARIO + text, { runtime }, { registry: own }), own);
  return events.map(({ failure }) => failure);
}

const refusalOf = (what) => ({
  message: expect.stringMatching(`^${what} is async, or returns a promise`),
  plugins: ['mine.ts'],
  stack: '',
});

const keeping = (router, ...callbacks) => ({ onData: ({ name }) => router.keep(name, ...callbacks) });

const CASES = [
  ...['onInterest', 'looksUp', 'onMiss', 'onData', 'onBranch', 'stateBits'].map((hook) => [
    hook,
    () => ({ [hook]: late }),
  ]),
  ...[
    'lowerBorder.onRequest',
    'lowerBorder.onDeliver',
    'upperBorder.onLeave',
    'upperBorder.onEnter',
    'gateway.onOriginData',
  ].map((path) => [path, () => ({ [path.split('.')[0]]: { [path.split('.')[1]]: () => late() } })]),
  ['onHit', (router) => ({ ...keeping(router), onHit: late })],
  ['onWaypoint', (router) => ({ lowerBorder: { onRequest: (i) => router.steer(i, 0) }, onWaypoint: late })],
  ['onPush', (router) => ({ onData: ({ name }) => router.push(name, 0), onPush: late })],
  [
    'onPush',
    (router) => ({
      onData: ({ name }) => router.push(name, router.network.consumers[0]),
      edge: { onPush: late },
    }),
  ],
  ['onMessage', (router) => ({ onData: () => router.send(0, 'hello', {}), onMessage: { hello: late } })],
  ['onVictim', (router) => keeping(router, late)],
  ['pickVictim', (router) => keeping(router, undefined, late)],
  ["a timer's callback", (router) => (router.after(1, late), {})],
  ["a timer's callback", (router) => (router.every(1, late), {})],
  ['hooks', late],
];

describe.each(['compiled', 'actors'])('under the %s runtime', (runtime) => {
  it.each(CASES)('a promise from %s fails the runs of its strategy alone', async (what, hooks) => {
    const mine = defineStrategy({ id: 'mine', title: 'Mine', messages: { hello: {} }, hooks });
    const failures = await failuresOf({ mine }, 'strategies: [mine, none]', runtime);
    expect(failures).toEqual([refusalOf(what), undefined]);
  });
});

it('refuses an async plan', async () => {
  const mine = defineStrategy({ id: 'mine', title: 'Mine', plan: late, hooks: () => ({}) });
  expect(await failuresOf({ mine }, 'strategies: [mine]', 'compiled')).toEqual([refusalOf('plan')]);
});

it('refuses an async hook of a policy', async () => {
  const create = (context) => {
    const policy = lru.create(context);
    return Object.assign(policy, { admit: late });
  };
  const mine = definePolicy({ id: 'mine', title: 'Mine', create });
  expect(await failuresOf({ mine }, 'sweep: { cache.policy: [mine, lru] }', 'compiled')).toEqual([
    refusalOf('admit of the policy "mine"'),
    undefined,
  ]);
});
