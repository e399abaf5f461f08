import type { Slot } from '../policy.js';
import { grow } from './grow.js';
import { NO_SLOT } from './slot-table.js';

/**
 * Slots in a row from front to back, linked both ways; everything takes constant time. The row is a ring through
 * {@link NO_SLOT}, so its ends need no special case.
 */
export class SlotList {
  /** From `2 * slot + 2`: the slot ahead, then the slot behind. */
  private links = new Int32Array(16).fill(NO_SLOT);

  /** The first slot, or {@link NO_SLOT}. */
  get front(): Slot {
    return this.links[1];
  }

  /** The next slot toward the back, or {@link NO_SLOT}. */
  behind(slot: Slot): Slot {
    return this.links[2 * slot + 3];
  }

  /** Adds a slot at the back. */
  pushBack(slot: Slot): void {
    this.insertBehind(this.links[0], slot);
  }

  /** Adds a slot just behind another, or at the front if that is {@link NO_SLOT}. */
  insertBehind(ahead: Slot, slot: Slot): void {
    if (2 * slot + 3 >= this.links.length) this.links = grow(this.links, 2 * slot + 4);
    const links = this.links;
    const behind = links[2 * ahead + 3];
    links[2 * slot + 2] = ahead;
    links[2 * slot + 3] = behind;
    links[2 * ahead + 3] = slot;
    links[2 * behind + 2] = slot;
  }

  /** Takes out a slot that is in the row. */
  remove(slot: Slot): void {
    const links = this.links;
    const ahead = links[2 * slot + 2];
    const behind = links[2 * slot + 3];
    links[2 * ahead + 3] = behind;
    links[2 * behind + 2] = ahead;
  }

  /** Sends a slot that is in the row to the back. */
  moveToBack(slot: Slot): void {
    this.remove(slot);
    this.pushBack(slot);
  }
}
