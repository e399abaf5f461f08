import { NO_NAME, type NameId } from '@icnlab/naming';

const MAX_SLOTS = 2 ** 16;

/** Remembers a costly function of a name in a table of bounded size, as it is asked again at every hop. */
export class RecentValues {
  private readonly names: Int32Array;
  private readonly values: Float64Array;

  constructor(
    names: number,
    private readonly compute: (id: NameId) => number,
  ) {
    const slots = Math.min(MAX_SLOTS, 2 ** Math.ceil(Math.log2(names)));
    this.names = new Int32Array(slots).fill(NO_NAME);
    this.values = new Float64Array(slots);
  }

  /** The function's value for a name. */
  of(id: NameId): number {
    const slot = id & (this.names.length - 1);
    if (this.names[slot] !== id) {
      this.names[slot] = id;
      this.values[slot] = this.compute(id);
    }
    return this.values[slot];
  }
}
