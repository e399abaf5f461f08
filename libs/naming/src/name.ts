import { Component } from './component.js';
import { NameError } from './name-error.js';
import { NameHash } from './name-hash.js';

/** A hierarchical NDN name. It is immutable. */
export class Name {
  /** The levels, from the root. */
  readonly components: readonly Component[];

  constructor(components: readonly Component[] = []) {
    this.components = [...components];
  }

  /**
   * Reads the URI form, such as `/video/7/seg=3`. The first and last slashes are optional. So is the scheme
   * `ndn:`, after which an authority is ignored, as the packet format says.
   * @throws NameError
   */
  static parse(uri: string): Name {
    const parts = uri.replace(/^ndn:(\/\/[^/]*)?/i, '').split('/');
    if (parts[0] === '') parts.shift();
    if (parts.at(-1) === '') parts.pop();
    if (parts.includes('')) throw new NameError(`"${uri}" has an empty component, which is written "..."`);
    return new Name(parts.map((part) => Component.parse(part)));
  }

  /** The number of components. */
  get length(): number {
    return this.components.length;
  }

  /** 32 well-mixed bits, unsigned, that depend on the encoded components alone. */
  get hash(): number {
    return NameHash.finish(this.components.reduce(NameHash.component, NameHash.start));
  }

  /** The encoded size of the components, without the Name's own type and length. */
  get valueSizeBytes(): number {
    return this.components.reduce((sum, component) => sum + component.sizeBytes, 0);
  }

  /** A longer name. Text becomes a generic component, as it is. */
  append(...components: readonly (Component | string)[]): Name {
    const added = components.map((part) => (typeof part === 'string' ? Component.generic(part) : part));
    return new Name([...this.components, ...added]);
  }

  /** The first `length` components; if it is negative, all but that many. */
  prefix(length: number): Name {
    return new Name(this.components.slice(0, length));
  }

  /** Whether the other name starts with this one, or equals it. */
  isPrefixOf(other: Name): boolean {
    return (
      this.length <= other.length &&
      this.components.every((component, i) => component.equals(other.components[i]))
    );
  }

  /** Canonical order: by the first component that differs, and a prefix first. Negative if this one is first. */
  compare(other: Name): number {
    const shared = Math.min(this.length, other.length);
    for (let i = 0; i < shared; i++) {
      const order = this.components[i].compare(other.components[i]);
      if (order !== 0) return order;
    }
    return Math.sign(this.length - other.length);
  }

  /** Whether every component is the same. */
  equals(other: Name): boolean {
    return this.length === other.length && this.isPrefixOf(other);
  }

  /** The URI form, which {@link Name.parse} reads back exactly. */
  toString(): string {
    return `/${this.components.join('/')}`;
  }
}
