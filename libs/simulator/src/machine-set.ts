import { compile, createRouterMachine, type CompiledMachine, type RouterMachine } from '@icnlab/node-actors';
import type { Network, RouterId } from '@icnlab/topology';

/** One machine for each combination of roles that a network has. */
export class MachineSet {
  private readonly machines: RouterMachine[] = [];
  private readonly indexes: readonly number[];
  private compiledMachines: readonly CompiledMachine[] | undefined = undefined;

  constructor(network: Network) {
    const keys: string[] = [];
    this.indexes = network.ids.map((_, router) => {
      const roles = network.roles(router);
      if (!keys.includes(roles.join())) {
        keys.push(roles.join());
        this.machines.push(createRouterMachine(roles));
      }
      return keys.indexOf(roles.join());
    });
  }

  stock(router: RouterId): RouterMachine {
    return this.machines[this.indexes[router]];
  }

  compiled(router: RouterId): CompiledMachine {
    return (this.compiledMachines ??= compile(...this.machines))[this.indexes[router]];
  }
}
