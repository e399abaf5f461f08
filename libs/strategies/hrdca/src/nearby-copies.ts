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

interface Part {
  readonly holder: RouterId;
  readonly entries: Listing['entries'];
  firstRow: Copy;
  /** If not, it belongs to an ended list, and is kept only because the next may well repeat it. */
  current: boolean;
}

interface Holder {
  timestampMs: number;
  expiresMs: number;
  readonly parts: (Part | undefined)[];
}

/**
 * What a router has heard of other routers' stores. All of it is replaced every period, so rows are reused, and
 * chained both by name and by the message that brought them.
 */
export class NearbyCopies {
  private readonly lists = new Map<RouterId, Holder>();
  private nextExpiryMs = Infinity;
  private readonly firstCopy = new NameIndex();
  private firstFree = NO_COPY;
  // By row:
  private readonly names: NameId[] = [];
  private readonly parts: Part[] = [];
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
    if (list.timestampMs !== timestampMs) for (const old of list.parts) if (old) old.current = false;
    list.timestampMs = timestampMs;
    list.expiresMs = this.router.nowMs + this.lifetimeMs;
    this.nextExpiryMs = Math.min(this.nextExpiryMs, list.expiresMs);

    const known = list.parts[part];
    if (known?.entries === entries) return void (known.current = true);
    this.release(known);
    const taken = (list.parts[part] = { holder: sender, entries, firstRow: NO_COPY, current: true });
    for (const { name, residence = CERTAIN } of entries) this.add(name, residence, taken);
  }

  /** One of the copies of a name, from which {@link NearbyCopies.next} leads to the others; or `NO_COPY`. */
  first(name: NameId): Copy {
    if (this.router.nowMs >= this.nextExpiryMs) this.expire();
    return this.currentFrom(this.firstCopy.get(name));
  }

  /** Another copy of the same name, or `NO_COPY`. */
  next(copy: Copy): Copy {
    return this.currentFrom(this.nextOfName[copy]);
  }

  /** The router that has a copy. */
  holderOf(copy: Copy): RouterId {
    return this.parts[copy].holder;
  }

  /** The probability that a copy is still there, in parts of {@link CERTAIN}. */
  residenceOf(copy: Copy): number {
    return this.residences[copy];
  }

  /** Equation 6 of HRDCA: each name once, and a face and a potential for each of its copies. */
  stateBits(): number {
    this.expire();
    let bits = 0;
    for (const { parts } of this.lists.values()) {
      for (const part of parts) if (part?.current) bits += part.entries.length * (FACE_BITS + POTENTIAL_BITS);
    }
    this.firstCopy.forEach((name, row) => {
      if (this.currentFrom(row) !== NO_COPY) bits += 8 * this.router.catalogue.nameSizeBytes(name);
    });
    return bits;
  }

  private currentFrom(row: Copy): Copy {
    while (row !== NO_COPY && !this.parts[row].current) row = this.nextOfName[row];
    return row;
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
    while (parts.length > 0) this.release(parts.pop());
  }

  private add(name: NameId, residence: number, part: Part): void {
    let row = this.firstFree;
    if (row === NO_COPY) row = this.names.length;
    else this.firstFree = this.nextOfPart[row];
    const next = this.firstCopy.set(name, row);
    this.names[row] = name;
    this.parts[row] = part;
    this.residences[row] = residence;
    this.nextOfPart[row] = part.firstRow;
    this.nextOfName[row] = next;
    this.previousOfName[row] = NO_COPY;
    if (next !== NO_COPY) this.previousOfName[next] = row;
    part.firstRow = row;
  }

  private release(part: Part | undefined): void {
    const { nextOfName, previousOfName, nextOfPart } = this;
    for (let row = part?.firstRow ?? NO_COPY; row !== NO_COPY;) {
      const next = nextOfName[row];
      const previous = previousOfName[row];
      if (next !== NO_COPY) previousOfName[next] = previous;
      if (previous !== NO_COPY) nextOfName[previous] = next;
      else if (next !== NO_COPY) this.firstCopy.set(this.names[row], next);
      else this.firstCopy.delete(this.names[row]);

      const rest = nextOfPart[row];
      nextOfPart[row] = this.firstFree;
      this.firstFree = row;
      row = rest;
    }
  }
}
