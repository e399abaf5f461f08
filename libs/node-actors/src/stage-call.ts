import type { Forwarder, RouterEvent } from '@icnlab/forwarding';

/** What a guard or an action is called with. */
export interface StepArguments {
  readonly context: Forwarder;
  readonly event: RouterEvent;
}

type Stage = Exclude<keyof Forwarder, 'state'>;
type ResultOf<Method> = Method extends (event: never) => infer Result ? Result : never;

/** One method of one of a forwarder's stages. */
export interface StageMethod {
  readonly stage: Stage;
  readonly method: string;
}

const CALLS = Symbol('the method that a step calls');

/**
 * A guard or an action that hands the event to a stage's method. The method may take one kind of event only: it
 * is for the statechart to ensure that no other reaches it.
 */
export function stageCall<S extends Stage, M extends keyof Forwarder[S] & string>(
  stage: S,
  method: M,
): (args: StepArguments) => ResultOf<Forwarder[S][M]> {
  type Methods = Record<M, (event: RouterEvent) => ResultOf<Forwarder[S][M]>>;
  const step = ({ context, event }: StepArguments): ResultOf<Forwarder[S][M]> =>
    (context[stage] as Methods)[method](event);
  return Object.assign(step, { [CALLS]: { stage, method } });
}

/** What a step calls, if {@link stageCall} made it. The compiled runtime then calls that directly. */
export function calledBy(step: object): StageMethod | undefined {
  return (step as { [CALLS]?: StageMethod })[CALLS];
}
