import type { NameId } from '@icnlab/naming';
import { NO_ROUTER } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';

/** Copies that expire or are lost go unreported, so their entries must age out. The margin is for small objects. */
const ENTRIES_PER_PLACE = 4;

/** A served router, and how many objects its store holds. */
export interface ServedRouter {
  readonly router: RouterId;
  readonly capacity: number;
}

/** A core router's record of the content that it has moved to the routers that it serves. */
export class MovedCopies {
  /** Oldest first. */
  private readonly entries = new Map<NameId, RouterId>();
  private readonly received: number[];
  private readonly limit: number;

  constructor(private readonly served: readonly ServedRouter[]) {
    this.received = served.map(() => 0);
    this.limit = ENTRIES_PER_PLACE * served.reduce((sum, { capacity }) => sum + capacity, 0);
  }

  /** The number of entries. */
  get size(): number {
    return this.entries.size;
  }

  /** Where a name was moved to, or `NO_ROUTER`. */
  holderOf(name: NameId): RouterId {
    return this.entries.get(name) ?? NO_ROUTER;
  }

  /** Picks a router for a name and records it. They take turns in proportion to capacity; `NO_ROUTER` if none can. */
  place(name: NameId, isPresent: (router: RouterId) => boolean): RouterId {
    let chosen = -1;
    let least = Infinity;
    this.served.forEach(({ router, capacity }, index) => {
      const turn = (this.received[index] + 1) / capacity;
      if (turn >= least) return;
      // An absent router forfeits its turn, or it would get every victim on its return.
      if (!isPresent(router)) return void this.received[index]++;
      chosen = index;
      least = turn;
    });
    if (chosen < 0) return NO_ROUTER;
    this.received[chosen]++;
    if (this.entries.size >= this.limit) {
      const [oldest] = this.entries.keys();
      this.entries.delete(oldest);
    }
    this.entries.set(name, this.served[chosen].router);
    return this.served[chosen].router;
  }

  /** Removes a name's entry, if it leads to that router. */
  withdraw(name: NameId, holder: RouterId): void {
    if (this.entries.get(name) === holder) this.entries.delete(name);
  }
}
