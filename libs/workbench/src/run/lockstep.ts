import { InputError } from '@icnlab/input';
import type { Lane } from './lane.js';

/** Far below the time that any packet takes, and far above the error of a double. */
const INSTANT_MS = 1e-4;

/** Out of step with the round times at which timers fire and traces have requests. */
const RETRY_MS = 0.137;

/** Lanes on one clock. Where its steps fall has no effect on any result. */
export class Lockstep {
  nowMs = 0;

  constructor(readonly lanes: readonly Lane[]) {}

  get finished(): boolean {
    return this.lanes.every(({ simulation }) => simulation.finished);
  }

  get durationMs(): number {
    return this.lanes[0].simulation.durationMs;
  }

  /** The lanes that have neither finished nor failed. */
  get active(): Lane[] {
    return this.lanes.filter(({ simulation }) => !simulation.finished);
  }

  /** The lane with a number that a request gave. */
  lane(index: number): Lane {
    if (index >= this.lanes.length) throw new InputError(`there is no strategy number ${index}`);
    return this.lanes[index];
  }

  advanceTo(timeMs: number): void {
    this.nowMs = Math.max(this.nowMs, timeMs);
    for (const lane of this.lanes) lane.drive((simulation) => simulation.advanceTo(this.nowMs));
  }

  /** Runs on to the next thing that happens in a lane. */
  advanceToEventOf({ simulation }: Lane): void {
    this.advanceTo(Math.min(simulation.nextEventMs, Number.MAX_SAFE_INTEGER));
  }

  /**
   * Runs on to an instant at which nothing happens in any lane, and which a scenario can state exactly. A fault that
   * is injected then has no tie to break, so it acts just as the same fault on a schedule does.
   */
  advanceToLull(): number {
    for (let tries = 0, firstMs = Math.floor(this.nowMs) + 1; ; tries++) {
      const timeMs = Number((firstMs + tries * RETRY_MS).toFixed(3));
      this.advanceTo(timeMs - INSTANT_MS);
      if (this.active.some(({ simulation }) => simulation.nextEventMs <= timeMs)) continue;
      this.advanceTo(timeMs);
      return timeMs;
    }
  }
}
