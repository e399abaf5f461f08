import type { Router } from '@icnlab/forwarding';
import type { NameId } from '@icnlab/naming';
import type { Body } from '@icnlab/packets';
import type { RouterId } from '@icnlab/topology';
import { CopyRows, NO_COPY, type Copy } from './copy-rows.js';
import type { PART_HEADER } from './flood.js';
import { CERTAIN } from './potential.js';

const FACE_BITS = 32;
const POTENTIAL_BITS = 32;

/** One part of the list of what a router holds. A copy with no residence probability is taken to be certain. */
export interface Listing extends Body<typeof PART_HEADER> {
  readonly entries: readonly { readonly name: NameId; readonly residence?: number }[];
}

/** The place for one part of a holder's list, which serves list after list. */
class Part {
  firstRow = NO_COPY;
  copies = 0;
  /** The message's own array, if it may come again. */
  entries: Listing['entries'] | undefined = undefined;
  /** If not, it belongs to an ended list, and its rows stay only because the next may well repeat it. */
  current = false;

  constructor(
    readonly number: number,
    readonly holder: RouterId,
  ) {}
}

/** A holder's latest list. */
class List {
  timestampMs = Number.NaN;
  expiresMs = Number.NaN;
  readonly parts = new Array<Part | undefined>();
}

/** What a router has heard of other routers' stores. A {@link Copy} is good until the table next changes. */
export class NearbyCopies {
  private readonly lists = new Map<RouterId, List>();
  private readonly parts: Part[] = [];
  private readonly rows = new CopyRows();
  /** Whether a holder may send the very same array again, which is then not read twice. */
  private readonly repeats: boolean;
  private nextExpiryMs = Infinity;

  constructor(
    private readonly router: Pick<Router, 'nowMs' | 'catalogue'>,
    private readonly lifetimeMs: number,
    { repeats = true } = {},
  ) {
    this.repeats = repeats;
  }

  /** Takes a part of a holder's list. The first to come of a new list ends the whole of the old one. */
  take({ sender, timestampMs, part: index, entries }: Listing): void {
    let list = this.lists.get(sender);
    if (list === undefined) this.lists.set(sender, (list = new List()));
    if (list.timestampMs !== timestampMs) for (const old of list.parts) if (old) old.current = false;
    list.timestampMs = timestampMs;
    list.expiresMs = this.router.nowMs + this.lifetimeMs;
    this.nextExpiryMs = Math.min(this.nextExpiryMs, list.expiresMs);

    const part = (list.parts[index] ??= this.newPart(sender));
    if (part.entries !== entries) this.fill(part, entries);
    part.current = true;
  }

  /** One of the copies of a name, from which {@link NearbyCopies.next} leads to the others; or `NO_COPY`. */
  first(name: NameId): Copy {
    if (this.router.nowMs >= this.nextExpiryMs) this.expire();
    return this.currentFrom(this.rows.first(name));
  }

  /** Another copy of the same name, or `NO_COPY`. */
  next(copy: Copy): Copy {
    return this.currentFrom(this.rows.next(copy));
  }

  /** The router that has a copy. */
  holderOf(copy: Copy): RouterId {
    return this.parts[this.rows.partOf(copy)].holder;
  }

  /** The probability that a copy is still there, in parts of {@link CERTAIN}. */
  residenceOf(copy: Copy): number {
    return this.rows.residenceOf(copy);
  }

  /** Equation 6 of HRDCA: each name once, and a face and a potential for each of its copies. */
  stateBits(): number {
    this.expire();
    let bits = 0;
    for (const part of this.parts) {
      // No lookup can tell that these rows have gone, and the names that remain are then all current.
      if (!part.current) this.empty(part);
      bits += part.copies * (FACE_BITS + POTENTIAL_BITS);
    }
    const { catalogue } = this.router;
    this.rows.forEachName((name) => (bits += 8 * catalogue.nameSizeBytes(name)));
    return bits;
  }

  private currentFrom(copy: Copy): Copy {
    const { rows, parts } = this;
    while (copy !== NO_COPY && parts[rows.partOf(copy)].current === false) copy = rows.next(copy);
    return copy;
  }

  private expire(): void {
    const { nowMs } = this.router;
    this.nextExpiryMs = Infinity;
    for (const { expiresMs, parts } of this.lists.values()) {
      if (expiresMs > nowMs) this.nextExpiryMs = Math.min(this.nextExpiryMs, expiresMs);
      else for (const part of parts) if (part) this.empty(part);
    }
  }

  private newPart(holder: RouterId): Part {
    const part = new Part(this.parts.length, holder);
    this.parts.push(part);
    return part;
  }

  private empty(part: Part): void {
    this.rows.release(part.firstRow);
    part.firstRow = NO_COPY;
    part.copies = 0;
    part.entries = undefined;
  }

  private fill(part: Part, entries: Listing['entries']): void {
    const { rows } = this;
    let row = NO_COPY;
    for (let i = 0; i < entries.length; i++) {
      const { name, residence = CERTAIN } = entries[i];
      row = rows.add(name, residence, part.number, row);
    }
    // Only now, so that the names that stay need not leave the index and come back.
    this.empty(part);
    part.firstRow = row;
    part.copies = entries.length;
    if (this.repeats) part.entries = entries;
  }
}
