import type { Forwarder, RouterEvent, RouterState } from '@icnlab/forwarding';
import { tabulate, type DispatchTable, type TableTransition } from './dispatch-table.js';
import type { RouterMachine } from './machines.js';
import type { StepArguments } from './vocabulary.js';

/** A machine made ready for the compiled runtime. Routers with the same roles share one. */
export interface CompiledMachine {
  readonly table: DispatchTable;
  /** Handles one event in the given state, and returns the state that the machine comes to rest in. */
  readonly step: (state: number, args: StepArguments) => number;
}

function firstEnabled(
  transitions: readonly TableTransition[],
  args: StepArguments,
): TableTransition | undefined {
  for (const transition of transitions) {
    if (transition.guard === undefined || transition.guard(args)) return transition;
  }
  return undefined;
}

/** Derives a dispatch table from a machine. It throws if the machine uses a feature that the table lacks. */
export function compile(machine: RouterMachine): CompiledMachine {
  const table = tabulate(machine);
  const { states } = table;
  const step = (state: number, args: StepArguments): number => {
    let transition = firstEnabled(states[state].on.get(args.event.type) ?? [], args);
    while (transition !== undefined) {
      for (const action of transition.actions) action(args);
      state = transition.target;
      transition = firstEnabled(states[state].always, args);
    }
    return state;
  };
  return { table, step };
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
