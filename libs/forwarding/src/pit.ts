import { NameIndex } from '@icnlab/cache';
import { NO_NAME, type NameId } from '@icnlab/naming';
import type { Steering } from '@icnlab/packets';
import type { Clock } from './host.js';
import { PitEntry } from './pit-entry.js';

/**
 * The pending Interest table, keyed by name and steering. Entries are recycled, since one is made and removed
 * for every hop of every miss: one that has been removed is valid only until the next `add`.
 */
export class Pit {
  size = 0;
  /** The greatest size since this was last set. */
  peakSize = 0;
  private readonly firstSlots = new NameIndex();
  private readonly entries: PitEntry[] = [];
  /** Unused entries are chained through `nextSlot`. */
  private freeSlot = -1;

  private areaMs = 0;
  private changedMs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly limit = Infinity,
  ) {}

  /** The integral of its size over time, from which a mean size follows exactly. */
  get entryMs(): number {
    return this.areaMs + this.size * (this.clock.nowMs - this.changedMs);
  }

  get isFull(): boolean {
    return this.size >= this.limit;
  }

  find(name: NameId, steering: Steering): PitEntry | undefined {
    for (let slot = this.firstSlots.get(name); slot >= 0;) {
      const entry = this.entries[slot];
      if (entry.steering === steering) return entry;
      slot = entry.nextSlot;
    }
    return undefined;
  }

  /** Makes the entry for a key that has none. The caller fills in its leader and its times. */
  add(name: NameId, steering: Steering): PitEntry {
    if (this.freeSlot < 0) this.freeSlot = this.entries.push(new PitEntry(this.entries.length)) - 1;
    const entry = this.entries[this.freeSlot];
    this.freeSlot = entry.nextSlot;
    entry.name = name;
    entry.steering = steering;
    entry.followers = undefined;
    entry.nextSlot = this.firstSlots.get(name);
    this.firstSlots.set(name, entry.slot);
    this.resize(1);
    if (this.size > this.peakSize) this.peakSize = this.size;
    return entry;
  }

  remove(entry: PitEntry): void {
    let slot = this.firstSlots.get(entry.name);
    if (slot !== entry.slot) {
      while (this.entries[slot].nextSlot !== entry.slot) slot = this.entries[slot].nextSlot;
      this.entries[slot].nextSlot = entry.nextSlot;
    } else if (entry.nextSlot >= 0) this.firstSlots.set(entry.name, entry.nextSlot);
    else this.firstSlots.delete(entry.name);
    entry.name = NO_NAME;
    entry.nextSlot = this.freeSlot;
    this.freeSlot = entry.slot;
    this.resize(-1);
  }

  /** Every entry, in a list of its own. */
  all(): PitEntry[] {
    return this.entries.filter((entry) => entry.name !== NO_NAME);
  }

  private resize(change: number): void {
    this.areaMs = this.entryMs;
    this.changedMs = this.clock.nowMs;
    this.size += change;
  }
}
