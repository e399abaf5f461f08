import { NameIndex } from '@icnlab/cache';
import type { NameId } from '@icnlab/naming';

/** A row of {@link CopyRows}, good until it is released. */
export type Copy = number;

/** Stands where no copy is known. */
export const NO_COPY: Copy = -1;

// The cells of a row. They lie side by side, so that following a copy takes one fetch from memory.
const NAME = 0;
const PART = 1;
const RESIDENCE = 2;
const NEXT_OF_NAME = 3;
const PREVIOUS_OF_NAME = 4;
/** Chains the free rows too. */
const NEXT_OF_PART = 5;
const WIDTH = 6;

/** Copies, chained both by name and by the number of the part that listed them. Rows are reused. */
export class CopyRows {
  private readonly firstOfName = new NameIndex();
  private cells = new Int32Array(0);
  private end = 0;
  private firstFree = NO_COPY;

  /** One of the copies of a name, or `NO_COPY`. */
  first(name: NameId): Copy {
    return this.firstOfName.get(name);
  }

  /** Another copy of the same name, or `NO_COPY`. */
  next(copy: Copy): Copy {
    return this.cells[copy + NEXT_OF_NAME];
  }

  partOf(copy: Copy): number {
    return this.cells[copy + PART];
  }

  residenceOf(copy: Copy): number {
    return this.cells[copy + RESIDENCE];
  }

  forEachName(visit: (name: NameId) => void): void {
    this.firstOfName.forEach(visit);
  }

  /** Adds a copy ahead of the others of its part, which start at `rest`. */
  add(name: NameId, residence: number, part: number, rest: Copy): Copy {
    let row = this.firstFree;
    if (row === NO_COPY) row = this.newRow();
    else this.firstFree = this.cells[row + NEXT_OF_PART];
    const { cells } = this;
    const next = this.firstOfName.set(name, row);
    cells[row + NAME] = name;
    cells[row + PART] = part;
    cells[row + RESIDENCE] = residence;
    cells[row + NEXT_OF_NAME] = next;
    cells[row + PREVIOUS_OF_NAME] = NO_COPY;
    cells[row + NEXT_OF_PART] = rest;
    if (next !== NO_COPY) cells[next + PREVIOUS_OF_NAME] = row;
    return row;
  }

  /** Removes all copies of a part, given the one that was added last. */
  release(first: Copy): void {
    const { cells, firstOfName } = this;
    for (let row = first; row !== NO_COPY;) {
      const next = cells[row + NEXT_OF_NAME];
      const previous = cells[row + PREVIOUS_OF_NAME];
      if (next !== NO_COPY) cells[next + PREVIOUS_OF_NAME] = previous;
      if (previous !== NO_COPY) cells[previous + NEXT_OF_NAME] = next;
      else if (next !== NO_COPY) firstOfName.set(cells[row + NAME], next);
      else firstOfName.delete(cells[row + NAME]);

      const rest = cells[row + NEXT_OF_PART];
      cells[row + NEXT_OF_PART] = this.firstFree;
      this.firstFree = row;
      row = rest;
    }
  }

  private newRow(): Copy {
    const { cells, end } = this;
    if (end === cells.length) (this.cells = new Int32Array(2 * end + 16 * WIDTH)).set(cells);
    this.end += WIDTH;
    return end;
  }
}
