import { refusePromise } from '@icnlab/input';
import type { Policy, PolicyContext, PolicyDefinition } from './policy.js';

const REQUIRED_HOOKS = ['insert', 'victim', 'remove'] as const;

/** Makes a policy whose every failure names it, since a plug-in's errors would not. */
export function createGuardedPolicy(definition: PolicyDefinition, context: PolicyContext): Policy {
  function guard<Args extends unknown[], Result>(
    hook: string,
    call: (...args: Args) => Result,
  ): (...args: Args) => Result {
    const what = `${hook} of the policy "${definition.id}"`;
    return (...args) => {
      let result: Result;
      try {
        result = call(...args);
      } catch (cause) {
        const reason = cause instanceof Error ? cause.message : String(cause);
        throw new Error(`policy "${definition.id}" failed in ${hook}: ${reason}`, { cause });
      }
      return refusePromise(result, what);
    };
  }

  const policy = guard('create', () => definition.create(context))();
  const missing = REQUIRED_HOOKS.find((hook) => typeof policy?.[hook] !== 'function');
  if (missing) throw new Error(`policy "${definition.id}" has no ${missing} function`);
  return {
    insert: guard('insert', policy.insert.bind(policy)),
    victim: guard('victim', policy.victim.bind(policy)),
    remove: guard('remove', policy.remove.bind(policy)),
    hit: policy.hit && guard('hit', policy.hit.bind(policy)),
    miss: policy.miss && guard('miss', policy.miss.bind(policy)),
    admit: policy.admit && guard('admit', policy.admit.bind(policy)),
  };
}
