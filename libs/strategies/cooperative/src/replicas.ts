import type { NameId } from '@icnlab/naming';
import type { RouterId } from '@icnlab/topology';

const FIRST_SWEEP = 1024;

/**
 * By name, the routers that may hold it, which spares the oracle a look into every store. Nobody tells it of
 * copies that go stale or are lost with their router, so it lists too many, but never too few.
 */
export class Replicas {
  private readonly holders = new Map<NameId, Set<RouterId>>();
  private copies = 0;
  private sweepAt = FIRST_SWEEP;

  /** Whether enough has been added to pay for a sweep. */
  get isDueForSweep(): boolean {
    return this.copies >= this.sweepAt;
  }

  /** The routers that may hold a name, if there are any. */
  of(name: NameId): ReadonlySet<RouterId> | undefined {
    return this.holders.get(name);
  }

  /** Notes a new copy. */
  add(name: NameId, router: RouterId): void {
    let holders = this.holders.get(name);
    if (holders === undefined) this.holders.set(name, (holders = new Set()));
    this.copies -= holders.size;
    this.copies += holders.add(router).size;
  }

  /** Notes that a copy has gone. */
  remove(name: NameId, router: RouterId): void {
    const holders = this.holders.get(name);
    if (!holders?.delete(router)) return;
    this.copies--;
    if (holders.size === 0) this.holders.delete(name);
  }

  /** Forgets the copies that have gone unannounced. */
  sweep(isHeld: (name: NameId, router: RouterId) => boolean): void {
    for (const [name, holders] of this.holders) {
      for (const router of holders) if (!isHeld(name, router)) this.remove(name, router);
    }
    this.sweepAt = Math.max(FIRST_SWEEP, 2 * this.copies);
  }
}
