import type { NameId } from '@icnlab/naming';

/** 2³² divided by the golden ratio: its multiples spread consecutive ids evenly. */
const FIBONACCI = 0x9e3779b1 | 0;

/** What {@link bucketOf} needs to know of a table. The number of buckets is a power of two, from 2. */
export function shiftFor(buckets: number): number {
  return Math.clz32(buckets) + 1;
}

/** A name's bucket in a hash table. */
export function bucketOf(name: NameId, shift: number): number {
  return Math.imul(name, FIBONACCI) >>> shift;
}
