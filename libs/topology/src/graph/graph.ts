import type { LinkEnds, RouterId } from '../topology.js';

/**
 * Adjacency in three flat arrays, which keeps searches over 100,000 routers quick. The faces of router `r`
 * are the slots from `start[r]` up to `start[r + 1]`, in the order of the neighbours' indexes.
 */
export class Graph {
  readonly start: Int32Array;
  /** By slot, the router at the far end. */
  readonly neighbour: Int32Array;
  /** By slot, the link's index. */
  readonly link: Int32Array;

  constructor(
    readonly size: number,
    links: readonly LinkEnds[],
  ) {
    this.start = new Int32Array(size + 1);
    for (const { a, b } of links) {
      this.start[a + 1]++;
      this.start[b + 1]++;
    }
    for (let router = 0; router < size; router++) this.start[router + 1] += this.start[router];

    const unsorted = new Int32Array(2 * links.length);
    let free = this.start.slice();
    links.forEach(({ a, b }, index) => {
      unsorted[free[a]++] = index;
      unsorted[free[b]++] = index;
    });

    // Entering each router at its neighbours, in router order, leaves every list sorted.
    this.neighbour = new Int32Array(unsorted.length);
    this.link = new Int32Array(unsorted.length);
    free = this.start.slice();
    for (let router = 0; router < size; router++) {
      for (let slot = this.start[router]; slot < this.start[router + 1]; slot++) {
        const { a, b } = links[unsorted[slot]];
        const target = free[a === router ? b : a]++;
        this.neighbour[target] = router;
        this.link[target] = unsorted[slot];
      }
    }
  }

  /** Every router, in order. */
  routers(): RouterId[] {
    return Array.from({ length: this.size }, (_, router) => router);
  }

  /** How many links a router has. */
  degree(router: RouterId): number {
    return this.start[router + 1] - this.start[router];
  }

  /** A view of a router's neighbours, by face. */
  neighbours(router: RouterId): Int32Array {
    return this.neighbour.subarray(this.start[router], this.start[router + 1]);
  }

  /** The face of `router` that leads to `neighbour`, or -1. */
  faceTo(router: RouterId, neighbour: RouterId): number {
    let low = this.start[router];
    let high = this.start[router + 1] - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const found = this.neighbour[middle];
      if (found === neighbour) return middle - this.start[router];
      if (found < neighbour) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }
}
