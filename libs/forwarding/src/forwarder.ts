import { InputError } from '@icnlab/input';
import { ControlStages } from './control-stages.js';
import { DataStages } from './data-stages.js';
import type { RouterHost } from './host.js';
import { InterestStages } from './interest-stages.js';
import { Lifecycle } from './lifecycle.js';
import { PitExpiry } from './pit-expiry.js';
import { RouterState, type RouterSetup } from './router-state.js';
import { StrategyRouter } from './strategy-router.js';

/** One router's tables and the steps that work on them. It is the context of a role machine. */
export interface Forwarder {
  readonly state: RouterState;
  readonly lifecycle: Lifecycle;
  readonly interests: InterestStages;
  readonly data: DataStages;
  readonly control: ControlStages;
  readonly expiry: PitExpiry;
}

/** Makes a router's forwarder. It does nothing until a machine drives it. */
export function createForwarder(setup: RouterSetup, host: RouterHost): Forwarder {
  const { strategy } = setup.deployment;
  if (strategy.oracle && host.heldAt === undefined) {
    throw new InputError(
      `${strategy.id} is an oracle: it reads other routers' stores, which only a simulation allows`,
    );
  }
  const state = new RouterState(setup, host);
  const expiry = new PitExpiry(state);
  const control = new ControlStages(state);
  const data = new DataStages(state, expiry);
  const interests = new InterestStages(state, data, expiry);
  const lifecycle = new Lifecycle(state, expiry, new StrategyRouter(state, control));
  return { state, lifecycle, interests, data, control, expiry };
}
