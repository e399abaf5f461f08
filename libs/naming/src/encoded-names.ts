import { NO_NAME, type NameId } from './catalogue.js';
import { ComponentType } from './component-type.js';
import { Component } from './component.js';
import { hashEncoded } from './name-hash.js';
import { Name } from './name.js';
import { readBigEndian, readVarNumber, varNumberSizeBytes, writeVarNumber } from './tlv-number.js';
import { withRoom } from './with-room.js';

/**
 * A numbered set of names, packed end to end as TLV bytes, since millions of objects would swamp the heap. A name
 * that is looked for is first encoded after the last one, where it can stay if it is to be added.
 */
export class EncodedNames {
  /** How many names there are. */
  size = 0;
  private bytes = new Uint8Array(256);
  /** Name `id` lies from `starts[id]` to `starts[id + 1]`. */
  private starts = new Uint32Array(16);
  private hashes = new Uint32Array(16);
  /** Open addressing, at most half full. */
  private buckets = new Int32Array(32).fill(NO_NAME);

  /** The id of a name, or {@link NO_NAME}. */
  find(name: Name): NameId {
    return this.buckets[this.stage(name)];
  }

  /** The id of a name, which is added if it is new. */
  add(name: Name): NameId {
    const bucket = this.stage(name);
    if (this.buckets[bucket] !== NO_NAME) return this.buckets[bucket];
    const id = this.size++;
    this.buckets[bucket] = id;
    if (this.size * 2 > this.buckets.length) this.rehash();
    return id;
  }

  /** The name's `hash`. */
  hashOf(id: NameId): number {
    return this.hashes[id];
  }

  /** The name's `valueSizeBytes`. */
  sizeBytesOf(id: NameId): number {
    return this.starts[id + 1] - this.starts[id];
  }

  /** The name, decoded. */
  nameOf(id: NameId): Name {
    const components = [];
    for (let at = this.starts[id]; at < this.starts[id + 1]; at = this.endOffset(at)) {
      const value = this.bytes.slice(this.valueOffset(at), this.endOffset(at));
      components.push(new Component(readVarNumber(this.bytes, at), value));
    }
    return new Name(components);
  }

  /** The number in a final segment component, or −1. */
  segmentOf(id: NameId): number {
    const end = this.starts[id + 1];
    let last = this.starts[id];
    if (last === end) return -1;
    for (let next = this.endOffset(last); next < end; next = this.endOffset(next)) last = next;
    if (this.bytes[last] !== ComponentType.segment) return -1;
    const size = end - this.valueOffset(last);
    if (size !== 1 && size !== 2 && size !== 4 && size !== 8) return -1;
    const segment = readBigEndian(this.bytes, end - size, size);
    return segment < Number.MAX_SAFE_INTEGER ? segment : -1;
  }

  private lengthOffset(component: number): number {
    return component + varNumberSizeBytes(readVarNumber(this.bytes, component));
  }

  private valueOffset(component: number): number {
    const at = this.lengthOffset(component);
    return at + varNumberSizeBytes(readVarNumber(this.bytes, at));
  }

  private endOffset(component: number): number {
    return this.valueOffset(component) + readVarNumber(this.bytes, this.lengthOffset(component));
  }

  /** Encodes a name as id `size`, and returns the bucket that has an equal one or else would take it. */
  private stage(name: Name): number {
    const staged = this.size;
    const start = this.starts[staged];
    const bytes = (this.bytes = withRoom(this.bytes, start + name.valueSizeBytes));
    let end = start;
    for (const { type, value } of name.components) {
      end = writeVarNumber(bytes, writeVarNumber(bytes, end, type), value.length);
      for (let i = 0; i < value.length; i++) bytes[end++] = value[i];
    }
    this.starts = withRoom(this.starts, staged + 2);
    this.hashes = withRoom(this.hashes, staged + 1);
    this.starts[staged + 1] = end;
    this.hashes[staged] = hashEncoded(bytes, start, end);

    const mask = this.buckets.length - 1;
    let bucket = this.hashes[staged] & mask;
    while (this.buckets[bucket] !== NO_NAME && !this.areEqual(this.buckets[bucket], staged)) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private areEqual(a: NameId, b: NameId): boolean {
    if (this.hashes[a] !== this.hashes[b] || this.sizeBytesOf(a) !== this.sizeBytesOf(b)) return false;
    const distance = this.starts[b] - this.starts[a];
    for (let at = this.starts[a]; at < this.starts[a + 1]; at++) {
      if (this.bytes[at] !== this.bytes[at + distance]) return false;
    }
    return true;
  }

  private rehash(): void {
    this.buckets = new Int32Array(this.buckets.length * 2).fill(NO_NAME);
    const mask = this.buckets.length - 1;
    for (let id = 0; id < this.size; id++) {
      let bucket = this.hashes[id] & mask;
      while (this.buckets[bucket] !== NO_NAME) bucket = (bucket + 1) & mask;
      this.buckets[bucket] = id;
    }
  }
}
