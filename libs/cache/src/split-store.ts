import type { Catalogue, NameId } from '@icnlab/naming';
import type { Capacity, ContentStore } from './content-store.js';

/** A store with a fixed part for each service class, so that no class evicts another's objects. */
export class SplitStore implements ContentStore {
  constructor(
    readonly capacity: Capacity,
    private readonly catalogue: Catalogue,
    private readonly parts: readonly ContentStore[],
  ) {}

  get used(): number {
    return this.total('used');
  }

  get size(): number {
    return this.total('size');
  }

  get admissions(): number {
    return this.total('admissions');
  }

  get evictions(): number {
    return this.total('evictions');
  }

  has(name: NameId, nowMs: number): boolean {
    return this.partFor(name).has(name, nowMs);
  }

  lookup(name: NameId, nowMs: number): boolean {
    return this.partFor(name).lookup(name, nowMs);
  }

  insert(
    name: NameId,
    nowMs: number,
    onEvict?: (victim: NameId) => void,
    pickVictim?: () => NameId,
  ): boolean {
    return this.partFor(name).insert(name, nowMs, onEvict, pickVictim);
  }

  remove(name: NameId): boolean {
    return this.partFor(name).remove(name);
  }

  evict(name: NameId): boolean {
    return this.partFor(name).evict(name);
  }

  expire(nowMs: number): void {
    for (const part of this.parts) part.expire(nowMs);
  }

  clear(): void {
    for (const part of this.parts) part.clear();
  }

  names(): NameId[] {
    return this.parts.flatMap((part) => part.names());
  }

  forEach(visit: (name: NameId) => void): void {
    for (const part of this.parts) part.forEach(visit);
  }

  private partFor(name: NameId): ContentStore {
    return this.parts[this.catalogue.classOf(name)];
  }

  private total(figure: 'used' | 'size' | 'admissions' | 'evictions'): number {
    let sum = 0;
    for (const part of this.parts) sum += part[figure];
    return sum;
  }
}
