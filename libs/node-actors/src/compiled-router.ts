import type { Forwarder, RouterEvent, RouterState } from '@icnlab/forwarding';
import type { AnyStateMachine } from 'xstate';
import { tabulate, type DispatchTable } from './dispatch-table.js';
import { stepFunctionOf, type StepFunction } from './step-function.js';

/** A machine made ready for the compiled runtime. Routers with the same roles share one. */
export interface CompiledMachine {
  readonly table: DispatchTable;
  readonly step: StepFunction;
  /** Which of the machines that share `step` this one is. */
  readonly bit: number;
}

/**
 * Derives a dispatch table from each machine. Those of one network are best compiled in one call, since they
 * then share their code. It throws if a machine uses a feature that the table lacks.
 */
export function compile(...machines: readonly AnyStateMachine[]): CompiledMachine[] {
  const tables = machines.map(tabulate);
  const step = stepFunctionOf(tables);
  return tables.map((table, index) => ({ table, step, bit: 1 << index }));
}

/** A router on the compiled runtime: the machine's own guards and actions, without XState's interpreter. */
export class CompiledRouter {
  private current: number;
  private readonly table: DispatchTable;
  private readonly step: StepFunction;
  private readonly bit: number;

  constructor(
    machine: CompiledMachine,
    private readonly forwarder: Forwarder,
  ) {
    this.table = machine.table;
    this.step = machine.step;
    this.bit = machine.bit;
    this.current = machine.table.initial;
  }

  get state(): RouterState {
    return this.forwarder.state;
  }

  /** The name of the state that the machine rests in. */
  get status(): string {
    return this.table.states[this.current].name;
  }

  receive(event: RouterEvent): void {
    this.current = this.step(this.forwarder, event, this.current, this.bit);
  }
}
