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
export class Forwarder {
  readonly state: RouterState;
  readonly lifecycle: Lifecycle;
  readonly interests: InterestStages;
  readonly data: DataStages;
  readonly control: ControlStages;
  readonly expiry: PitExpiry;

  constructor(state: RouterState) {
    this.state = state;
    this.expiry = new PitExpiry(state);
    this.control = new ControlStages(state);
    this.data = new DataStages(state, this.expiry);
    this.interests = new InterestStages(state, this.data, this.expiry);
    this.lifecycle = new Lifecycle(state, this.expiry, new StrategyRouter(state, this.control));
  }
}

/** Makes a router's forwarder. It does nothing until a machine drives it. */
export function createForwarder(setup: RouterSetup, host: RouterHost): Forwarder {
  const { strategy } = setup.deployment;
  if (strategy.oracle && host.heldAt === undefined) {
    throw new InputError(
      `${strategy.id} is an oracle: it reads other routers' stores, which only a simulation allows`,
    );
  }
  return new Forwarder(new RouterState(setup, host));
}
