import type { Forwarder, RouterEvent } from '@icnlab/forwarding';

/** What a guard or an action is called with. */
export interface StepArguments {
  readonly context: Forwarder;
  readonly event: RouterEvent;
}

type Stage = Exclude<keyof Forwarder, 'state'>;
type ResultOf<Method> = Method extends (event: never) => infer Result ? Result : never;
type Steps<S extends Stage, M extends keyof Forwarder[S]> = {
  [Name in M]: (args: StepArguments) => ResultOf<Forwarder[S][Name]>;
};

/** One method of one of a forwarder's stages. */
export interface StageMethod {
  readonly stage: Stage;
  readonly method: string;
}

const CALLS = Symbol('the method that a step calls');

/**
 * Guards or actions that each hand the event to the stage's method of the same name. A method may take one kind of
 * event only: it is for the statechart to ensure that no other reaches it.
 */
export function stageCalls<S extends Stage, const M extends keyof Forwarder[S] & string>(
  stage: S,
  methods: readonly M[],
): Steps<S, M> {
  const steps = methods.map((method) => {
    const step = ({ context, event }: StepArguments): unknown =>
      (context[stage] as Record<M, (event: RouterEvent) => unknown>)[method](event);
    return [method, Object.assign(step, { [CALLS]: { stage, method } })];
  });
  return Object.fromEntries(steps) as Steps<S, M>;
}

/** What a step calls, if {@link stageCalls} made it. The compiled runtime then calls that directly. */
export function calledBy(step: object): StageMethod | undefined {
  return (step as { [CALLS]?: StageMethod })[CALLS];
}
