import { compile, createRouterMachine, type CompiledMachine, type RoleMachine } from '@icnlab/node-actors';
import type { Network, RouterId } from '@icnlab/topology';

/** One machine for each combination of roles that a network has. */
export class MachineSet {
  private readonly machines: readonly RoleMachine[];
  private readonly indexes: readonly number[];
  private compiledMachines: readonly CompiledMachine[] | undefined = undefined;

  constructor(network: Network) {
    const keys = network.ids.map((_, router) => network.roles(router).join());
    // Sorted, so that all networks with the same combinations compile to the same code.
    const distinct = [...new Set(keys)].sort();
    this.machines = distinct.map((key) => createRouterMachine(network.roles(keys.indexOf(key))));
    this.indexes = keys.map((key) => distinct.indexOf(key));
  }

  stock(router: RouterId): RoleMachine {
    return this.machines[this.indexes[router]];
  }

  compiled(router: RouterId): CompiledMachine {
    return (this.compiledMachines ??= compile(...this.machines))[this.indexes[router]];
  }
}
