import { NameIndex } from '@icnlab/cache';
import type { Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import { NO_ROUTER } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';

/** A row of {@link NearbyCopies}, good until the table next changes. */
export type Copy = number;

/** Stands where no copy is known. */
export const NO_COPY: Copy = -1;

const FACE_BITS = 32;
const POTENTIAL_BITS = 32;

interface Named {
  readonly name: NameId;
}

/**
 * What a router has heard of other routers' stores. Each copy has a potential below zero, and the greatest
 * attracts most. The copies of a name are chained through reused rows, since all are replaced every period.
 */
export class NearbyCopies {
  private readonly lists = new Map<
    RouterId,
    { readonly items: readonly Named[]; readonly expiresMs: number }
  >();
  private nextExpiryMs = Infinity;
  private readonly firstCopy = new NameIndex();
  // By row:
  private readonly holders: RouterId[] = [];
  private readonly potentials: number[] = [];
  private readonly nextCopy: Copy[] = [];
  private readonly freeRows: Copy[] = [];

  constructor(
    private readonly router: Pick<Router, 'nowMs' | 'nextHop' | 'catalogue'>,
    private readonly lifetimeMs: number,
  ) {}

  /** Takes a holder's list of distinct names in place of its last one. */
  replace<Item extends Named>(
    holder: RouterId,
    items: readonly Item[],
    potentialOf: (item: Item) => number,
  ): void {
    this.forget(holder);
    const expiresMs = this.router.nowMs + this.lifetimeMs;
    this.lists.set(holder, { items, expiresMs });
    this.nextExpiryMs = Math.min(this.nextExpiryMs, expiresMs);
    for (const item of items) {
      const row = this.freeRows.pop() ?? this.holders.length;
      this.holders[row] = holder;
      this.potentials[row] = potentialOf(item);
      this.nextCopy[row] = this.firstCopy.get(item.name);
      this.firstCopy.set(item.name, row);
    }
  }

  /** The copy with the greatest potential among those that a route leads to. A tie goes to the first router. */
  strongest(name: NameId): Copy {
    this.expire();
    const { holders, potentials } = this;
    let best = NO_COPY;
    for (let row = this.firstCopy.get(name); row !== NO_COPY; row = this.nextCopy[row]) {
      const lead = best === NO_COPY ? 1 : potentials[row] - potentials[best] || holders[best] - holders[row];
      if (lead > 0 && this.router.nextHop(holders[row]) !== NO_ROUTER) best = row;
    }
    return best;
  }

  /** The router that has a copy. */
  holderOf(copy: Copy): RouterId {
    return this.holders[copy];
  }

  /** How strongly a copy attracts here. */
  potentialOf(copy: Copy): number {
    return this.potentials[copy];
  }

  /** Equation 6 of HRDCA: each name once, and a face and a potential for each of its copies. */
  stateBits(): number {
    this.expire();
    let bits = (this.holders.length - this.freeRows.length) * (FACE_BITS + POTENTIAL_BITS);
    this.firstCopy.forEach((name) => (bits += 8 * this.router.catalogue.nameSizeBytes(name)));
    return bits;
  }

  private expire(): void {
    const { nowMs } = this.router;
    if (nowMs < this.nextExpiryMs) return;
    this.nextExpiryMs = Infinity;
    for (const [holder, { expiresMs }] of this.lists) {
      if (expiresMs <= nowMs) this.forget(holder);
      else this.nextExpiryMs = Math.min(this.nextExpiryMs, expiresMs);
    }
  }

  private forget(holder: RouterId): void {
    for (const { name } of this.lists.get(holder)?.items ?? []) this.unlink(name, holder);
    this.lists.delete(holder);
  }

  private unlink(name: NameId, holder: RouterId): void {
    const { nextCopy } = this;
    let previous = NO_COPY;
    let row = this.firstCopy.get(name);
    while (this.holders[row] !== holder) {
      previous = row;
      row = nextCopy[row];
    }
    if (previous !== NO_COPY) nextCopy[previous] = nextCopy[row];
    else if (nextCopy[row] !== NO_COPY) this.firstCopy.set(name, nextCopy[row]);
    else this.firstCopy.delete(name);
    this.freeRows.push(row);
  }
}
