import type { Forwarder, RouterEvent, RouterState } from '@icnlab/forwarding';
import { tabulate, type DispatchTable } from './dispatch-table.js';
import type { RouterMachine } from './machines.js';
import { stepFunctionOf, type StepFunction } from './step-function.js';

/** A machine made ready for the compiled runtime. Routers with the same roles share one. */
export interface CompiledMachine {
  readonly table: DispatchTable;
  readonly step: StepFunction;
}

/** Derives a dispatch table from a machine. It throws if the machine uses a feature that the table lacks. */
export function compile(machine: RouterMachine): CompiledMachine {
  const table = tabulate(machine);
  return { table, step: stepFunctionOf(table) };
}

/** A router on the compiled runtime: the machine's own guards and actions, without XState's interpreter. */
export class CompiledRouter {
  private current: number;

  constructor(
    private readonly machine: CompiledMachine,
    private readonly forwarder: Forwarder,
  ) {
    this.current = machine.table.initial;
  }

  get state(): RouterState {
    return this.forwarder.state;
  }

  /** The name of the state that the machine rests in. */
  get status(): string {
    return this.machine.table.states[this.current].name;
  }

  receive(event: RouterEvent): void {
    this.current = this.machine.step(this.current, { context: this.forwarder, event });
  }
}
