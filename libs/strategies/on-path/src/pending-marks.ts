import type { NameId } from '@icnlab/naming';

const FIRST_SWEEP = 64;

/** Marks on names whose Data is awaited. Like a PIT entry, a mark lapses if the Data never comes. */
export class PendingMarks {
  private readonly expiries = new Map<NameId, number>();
  private sweepAt = FIRST_SWEEP;

  /** The number of marks, lapsed ones that are not yet swept included. */
  get size(): number {
    return this.expiries.size;
  }

  /** Marks a name for an Interest's lifetime. */
  set(name: NameId, nowMs: number, lifetimeMs: number): void {
    this.expiries.set(name, nowMs + lifetimeMs);
    if (this.expiries.size < this.sweepAt) return;
    for (const [other, expiresMs] of this.expiries) if (expiresMs < nowMs) this.expiries.delete(other);
    this.sweepAt = Math.max(FIRST_SWEEP, 2 * this.expiries.size);
  }

  /** Removes a name's mark, and tells whether it had a live one. */
  take(name: NameId, nowMs: number): boolean {
    const expiresMs = this.expiries.get(name);
    return expiresMs !== undefined && this.expiries.delete(name) && expiresMs >= nowMs;
  }
}
