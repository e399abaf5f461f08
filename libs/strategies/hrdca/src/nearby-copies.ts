import { NameIndex } from '@icnlab/cache';
import type { Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import type { Body } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import type { PART_HEADER } from './flood.js';
import { CERTAIN } from './potential.js';

/** A row of {@link NearbyCopies}, good until the table next changes. */
export type Copy = number;

/** Stands where no copy is known. */
export const NO_COPY: Copy = -1;

const FACE_BITS = 32;
const POTENTIAL_BITS = 32;

/** One part of the list of what a router holds. A copy with no residence probability is taken to be certain. */
export interface Listing extends Body<typeof PART_HEADER> {
  readonly entries: readonly { readonly name: NameId; readonly residence?: number }[];
}

interface Holder {
  timestampMs: number;
  expiresMs: number;
  /** By part, the first of its rows. */
  readonly parts: Copy[];
}

/**
 * What a router has heard of other routers' stores. All of it is replaced every period, so rows are reused, and
 * chained both by name and by the message that brought them.
 */
export class NearbyCopies {
  private readonly lists = new Map<RouterId, Holder>();
  private nextExpiryMs = Infinity;
  private readonly firstCopy = new NameIndex();
  private copies = 0;
  private firstFree = NO_COPY;
  // By row:
  private readonly names: NameId[] = [];
  private readonly holders: RouterId[] = [];
  private readonly residences: number[] = [];
  private readonly nextOfName: Copy[] = [];
  private readonly previousOfName: Copy[] = [];
  /** Chains the free rows too. */
  private readonly nextOfPart: Copy[] = [];

  constructor(
    private readonly router: Pick<Router, 'nowMs' | 'catalogue'>,
    private readonly lifetimeMs: number,
  ) {}

  /** Takes a part of a holder's list. The first to come of a new list ends the whole of the old one. */
  take({ sender, timestampMs, part, entries }: Listing): void {
    let list = this.lists.get(sender);
    if (list === undefined) this.lists.set(sender, (list = { timestampMs, expiresMs: 0, parts: [] }));
    if (list.timestampMs === timestampMs) this.release(list.parts[part] ?? NO_COPY);
    else this.empty(list);
    list.timestampMs = timestampMs;
    list.expiresMs = this.router.nowMs + this.lifetimeMs;
    this.nextExpiryMs = Math.min(this.nextExpiryMs, list.expiresMs);
    let chain = NO_COPY;
    for (const { name, residence = CERTAIN } of entries) chain = this.add(name, sender, residence, chain);
    list.parts[part] = chain;
  }

  /** One of the copies of a name, from which {@link NearbyCopies.next} leads to the others; or `NO_COPY`. */
  first(name: NameId): Copy {
    if (this.router.nowMs >= this.nextExpiryMs) this.expire();
    return this.firstCopy.get(name);
  }

  /** Another copy of the same name, or `NO_COPY`. */
  next(copy: Copy): Copy {
    return this.nextOfName[copy];
  }

  /** The router that has a copy. */
  holderOf(copy: Copy): RouterId {
    return this.holders[copy];
  }

  /** The probability that a copy is still there, in parts of {@link CERTAIN}. */
  residenceOf(copy: Copy): number {
    return this.residences[copy];
  }

  /** Equation 6 of HRDCA: each name once, and a face and a potential for each of its copies. */
  stateBits(): number {
    this.expire();
    let bits = this.copies * (FACE_BITS + POTENTIAL_BITS);
    this.firstCopy.forEach((name) => (bits += 8 * this.router.catalogue.nameSizeBytes(name)));
    return bits;
  }

  private expire(): void {
    const { nowMs } = this.router;
    this.nextExpiryMs = Infinity;
    for (const list of this.lists.values()) {
      if (list.expiresMs <= nowMs) this.empty(list);
      else this.nextExpiryMs = Math.min(this.nextExpiryMs, list.expiresMs);
    }
  }

  private empty({ parts }: Holder): void {
    while (parts.length > 0) this.release(parts.pop() ?? NO_COPY);
  }

  private add(name: NameId, holder: RouterId, residence: number, nextOfPart: Copy): Copy {
    let row = this.firstFree;
    if (row === NO_COPY) row = this.names.length;
    else this.firstFree = this.nextOfPart[row];
    const next = this.firstCopy.get(name);
    this.names[row] = name;
    this.holders[row] = holder;
    this.residences[row] = residence;
    this.nextOfPart[row] = nextOfPart;
    this.nextOfName[row] = next;
    this.previousOfName[row] = NO_COPY;
    if (next !== NO_COPY) this.previousOfName[next] = row;
    this.firstCopy.set(name, row);
    this.copies++;
    return row;
  }

  private release(chain: Copy): void {
    const { nextOfName, previousOfName, nextOfPart } = this;
    for (let row = chain; row !== NO_COPY;) {
      const next = nextOfName[row];
      const previous = previousOfName[row];
      if (next !== NO_COPY) previousOfName[next] = previous;
      if (previous !== NO_COPY) nextOfName[previous] = next;
      else if (next !== NO_COPY) this.firstCopy.set(this.names[row], next);
      else this.firstCopy.delete(this.names[row]);

      const rest = nextOfPart[row];
      nextOfPart[row] = this.firstFree;
      this.firstFree = row;
      this.copies--;
      row = rest;
    }
  }
}
