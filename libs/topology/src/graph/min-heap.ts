/**
 * A binary heap of numbers, ordered by a key and then by a tie-breaker. It allocates nothing per entry: with a
 * library's heap of objects, routes take a third longer to find.
 */
export class MinHeap {
  size = 0;
  private readonly items: number[] = [];
  private readonly keys: number[] = [];
  private readonly ties: number[] = [];

  /** Adds an item. */
  push(item: number, key: number, tie: number): void {
    let at = this.size++;
    this.put(at, item, key, tie);
    while (at > 0 && !this.precedes((at - 1) >> 1, key, tie)) at = this.fill(at, (at - 1) >> 1);
    this.put(at, item, key, tie);
  }

  /** The key of the item that `pop` would return. */
  leastKey(): number {
    return this.keys[0];
  }

  /** Removes and returns the first item. The heap must not be empty. */
  pop(): number {
    const first = this.items[0];
    const last = --this.size;
    const key = this.keys[last];
    const tie = this.ties[last];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.precedes(child + 1, this.keys[child], this.ties[child])) child++;
      if (!this.precedes(child, key, tie)) break;
      at = this.fill(at, child);
    }
    this.fill(at, last);
    return first;
  }

  private precedes(at: number, key: number, tie: number): boolean {
    return this.keys[at] < key || (this.keys[at] === key && this.ties[at] <= tie);
  }

  private fill(at: number, from: number): number {
    this.put(at, this.items[from], this.keys[from], this.ties[from]);
    return from;
  }

  private put(at: number, item: number, key: number, tie: number): void {
    this.items[at] = item;
    this.keys[at] = key;
    this.ties[at] = tie;
  }
}
