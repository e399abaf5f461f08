import type { Catalogue, NameId } from '@icnlab/naming';
import { NameIndex } from './name-index.js';
import type { Future } from './policy.js';

const NEVER = -1;

/**
 * A sequence of lookups, kept as a chain of positions for each name. So it stays right when lookups of different
 * names overtake each other, or go to different parts of a split store.
 */
export class KnownFuture implements Future {
  /** By name: the position of its next lookup. */
  private readonly upcoming = new NameIndex();
  /** By position: that of the following lookup of the same name. */
  private readonly following: Int32Array;

  constructor(
    lookups: Iterable<NameId>,
    private readonly catalogue: Catalogue,
  ) {
    this.following = Int32Array.from(lookups);
    for (let position = this.following.length - 1; position >= 0; position--) {
      const name = this.following[position];
      this.following[position] = this.upcoming.get(name);
      this.upcoming.set(name, position);
    }
  }

  nextUse(name: NameId): number {
    const position = this.upcoming.get(name);
    return position === NEVER ? Infinity : position;
  }

  advance(name: NameId): void {
    const position = this.upcoming.get(name);
    if (position === NEVER) {
      throw new Error(
        `${this.catalogue.nameOf(name)} was looked up more often than the oracle policy foresaw, ` +
          'as happens when an Interest is retransmitted',
      );
    }
    this.upcoming.set(name, this.following[position]);
  }
}
