import { NO_NAME, type Catalogue, type NameId, type ServiceClass } from './catalogue.js';
import { Component } from './component.js';
import { EncodedNames } from './encoded-names.js';
import type { Name } from './name.js';
import { withRoom } from './with-room.js';

/** What is known of the content behind a name. */
export interface NameFacts {
  /** The size of the payload; 1,000 if absent. */
  readonly sizeBytes?: number;
  /** An index into the table's classes; 0 if absent. */
  readonly serviceClass?: number;
  /** How long a stored copy may answer requests; for ever if absent. */
  readonly freshnessMs?: number;
}

const DEFAULT_SIZE_BYTES = 1000;

/** One number a name. It takes no memory while all names have the same. */
class Column {
  private values?: Float64Array;
  private common = 0;

  get(id: NameId): number {
    return this.values ? this.values[id] : this.common;
  }

  append(id: NameId, value: number): void {
    if (id === 0) this.common = value;
    if (!this.values && value === this.common) return;
    this.values = withRoom(this.values ?? new Float64Array(id).fill(this.common), id + 1);
    this.values[id] = value;
  }
}

/** A catalogue that grows as names are met, as in a trace or on a socket. */
export class NameTable implements Catalogue {
  private readonly names = new EncodedNames();
  private readonly sizes = new Column();
  private readonly serviceClasses = new Column();
  private readonly freshness = new Column();

  constructor(readonly classes: readonly ServiceClass[] = [{ name: 'default', streaming: false }]) {}

  get size(): number {
    return this.names.size;
  }

  /** The name's id, counting from 0 in order of first sight. A name keeps the facts that it first came with. */
  intern(name: Name, facts: NameFacts = {}): NameId {
    const { sizeBytes = DEFAULT_SIZE_BYTES, serviceClass = 0, freshnessMs = Infinity } = facts;
    if (!Number.isSafeInteger(sizeBytes) || sizeBytes < 0) {
      throw new RangeError(`${name}: a size is a whole number of bytes, not ${sizeBytes}`);
    }
    if (!(serviceClass in this.classes)) throw new RangeError(`${name}: no service class ${serviceClass}`);
    if (!(freshnessMs >= 0)) throw new RangeError(`${name}: freshness is 0 ms or more, not ${freshnessMs}`);
    const nextId = this.names.size;
    const id = this.names.add(name);
    if (id === nextId) {
      this.sizes.append(id, sizeBytes);
      this.serviceClasses.append(id, serviceClass);
      this.freshness.append(id, freshnessMs);
    }
    return id;
  }

  nameOf(id: NameId): Name {
    if (!(id >= 0 && id < this.size)) throw new RangeError(`no name has the id ${id}`);
    return this.names.nameOf(id);
  }

  idOf(name: Name): NameId {
    return this.names.find(name);
  }

  hashOf(id: NameId): number {
    return this.names.hashOf(id);
  }

  nameSizeBytes(id: NameId): number {
    return this.names.sizeBytesOf(id);
  }

  sizeBytes(id: NameId): number {
    return this.sizes.get(id);
  }

  classOf(id: NameId): number {
    return this.serviceClasses.get(id);
  }

  chunkOf(id: NameId): number {
    return this.names.segmentOf(id);
  }

  nextChunk(id: NameId): NameId {
    const chunk = this.chunkOf(id);
    if (chunk < 0) return NO_NAME;
    const object = this.nameOf(id).prefix(-1);
    return this.idOf(object.append(Component.segment(chunk + 1)));
  }

  freshnessMs(id: NameId): number {
    return this.freshness.get(id);
  }
}
