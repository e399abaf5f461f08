import { lfuDa, NameIndex, periodicLfu, type Policy, type Slot } from '@icnlab/cache';
import type { NameId } from '@icnlab/naming';
import type { Random } from '@icnlab/random';
import type { Params } from './params.js';

/** The value of a name in its first period. */
const UNVALUED = -1;

/** The paper's Table 1: for each name, this period's count and the popularity at the end of the last. */
export class PopularityTable {
  private readonly slots = new NameIndex();
  // By slot:
  private readonly names: NameId[] = [];
  private readonly counts: number[] = [];
  private readonly values: number[] = [];
  /** Decides which name makes room in a bounded table. */
  private readonly policy: Policy | undefined;

  constructor(
    private readonly params: Pick<Params, 'gamma' | 'period' | 'table' | 'tableSize'>,
    random: Random,
  ) {
    if (params.table === 'exact') return;
    const { names } = this;
    this.policy = (params.table === 'lfu-da' ? lfuDa : periodicLfu).create({
      params: { period: params.period },
      capacity: params.tableSize,
      held: {
        get used(): number {
          return names.length;
        },
        nameAt: (slot) => names[slot],
        sizeAt: () => 1,
      },
      random,
    });
  }

  /** How many names are held. */
  get size(): number {
    return this.names.length;
  }

  /** Counts a request. */
  record(name: NameId, nowMs: number): void {
    const slot = this.slots.get(name);
    if (slot < 0) return this.add(name, nowMs);
    this.counts[slot]++;
    this.policy?.hit?.(slot, nowMs);
  }

  /** Equation 2: value = γ · count + (1−γ) · value, and a name's first value is its count. */
  endPeriod(): void {
    const { counts, values } = this;
    const { gamma } = this.params;
    for (let slot = 0; slot < values.length; slot++) {
      values[slot] =
        values[slot] === UNVALUED ? counts[slot] : gamma * counts[slot] + (1 - gamma) * values[slot];
      counts[slot] = 0;
    }
  }

  /**
   * The most popular names with a value above 0, best first. Equal values keep the table's order, never that
   * of the names' ids, which in a synthetic workload would give away the true ranks.
   */
  top(count: number): NameId[] {
    if (count === 0) return [];
    const { values } = this;
    const best: Slot[] = [];
    const trim = (): void => void best.sort((a, b) => values[b] - values[a]).splice(count);
    // Only names above the worst of the best so far are ever sorted.
    let bar = 0;
    for (let slot = 0; slot < values.length; slot++) {
      if (values[slot] <= bar || best.push(slot) < 2 * count) continue;
      trim();
      bar = values[best[count - 1]];
    }
    trim();
    return best.map((slot) => this.names[slot]);
  }

  private add(name: NameId, nowMs: number): void {
    const { policy } = this;
    let slot = this.size;
    if (policy !== undefined && this.size === this.params.tableSize) {
      slot = policy.victim();
      policy.remove(slot, true);
      this.slots.delete(this.names[slot]);
    }
    this.slots.set(name, slot);
    this.names[slot] = name;
    this.counts[slot] = 1;
    this.values[slot] = UNVALUED;
    policy?.insert(slot, nowMs);
  }
}
