/** Time that passes only when a test says so. */
export class ManualClock {
  nowMs = 0;
  private readonly timers = new Set<{ dueMs: number; callback: () => void }>();

  after(delayMs, callback) {
    const timer = { dueMs: this.nowMs + delayMs, callback };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  /** Lets `settle` run after each instant at which timers fire. */
  async advance(durationMs, settle = async () => undefined) {
    const endMs = this.nowMs + durationMs;
    for (;;) {
      const [next] = [...this.timers].sort((a, b) => a.dueMs - b.dueMs);
      if (next === undefined || next.dueMs > this.nowMs) await settle();
      const [first] = [...this.timers].sort((a, b) => a.dueMs - b.dueMs);
      if (first === undefined || first.dueMs > endMs) break;
      this.timers.delete(first);
      this.nowMs = Math.max(this.nowMs, first.dueMs);
      first.callback();
    }
    this.nowMs = endMs;
  }
}
