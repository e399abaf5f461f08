import { ComponentType } from './component-type.js';
import { formatComponent, parseComponent, utf8 } from './component-uri.js';
import { NameError } from './name-error.js';
import { encodeInteger, varNumberSizeBytes } from './tlv-number.js';

const DIGEST_SIZE_BYTES = 32;

/** One level of a name: a type and any bytes. Treat it as immutable. */
export class Component {
  /** @throws NameError if the type is outside 1 to 65535, or a digest has the wrong size. */
  constructor(
    /** The TLV type: see {@link ComponentType}. */
    readonly type: number,
    /** The TLV value. It is not copied. */
    readonly value: Uint8Array,
  ) {
    if (!Number.isInteger(type) || type < 1 || type > 0xffff) {
      throw new NameError(`a component's type is from 1 to 65535, not ${type}`);
    }
    const isDigest = type === ComponentType.implicitDigest || type === ComponentType.parametersDigest;
    if (isDigest && value.length !== DIGEST_SIZE_BYTES) {
      throw new NameError(`a digest component has ${DIGEST_SIZE_BYTES} bytes, not ${value.length}`);
    }
  }

  /** A generic component that holds exactly this text, in UTF-8. Nothing in it is an escape. */
  static generic(text: string): Component {
    return new Component(ComponentType.generic, utf8(text));
  }

  /** The component `seg=<number>`. */
  static segment(number: number): Component {
    return numbered(ComponentType.segment, number);
  }

  /** The component `v=<number>`. */
  static version(number: number): Component {
    return numbered(ComponentType.version, number);
  }

  /**
   * Reads the URI form, such as `a%20b`, `seg=4` or `32=metadata`.
   * @throws NameError
   */
  static parse(text: string): Component {
    return new Component(...parseComponent(text));
  }

  /** The encoded size: type, length and value. */
  get sizeBytes(): number {
    return varNumberSizeBytes(this.type) + varNumberSizeBytes(this.value.length) + this.value.length;
  }

  /** Canonical order: by type, then length, then bytes. Negative if this one comes first. */
  compare(other: Component): number {
    let order = this.type - other.type || this.value.length - other.value.length;
    for (let i = 0; order === 0 && i < this.value.length; i++) order = this.value[i] - other.value[i];
    return Math.sign(order);
  }

  /** Whether type and value are the same. */
  equals(other: Component): boolean {
    return this.compare(other) === 0;
  }

  /** The URI form, which {@link Component.parse} reads back exactly. */
  toString(): string {
    return formatComponent(this.type, this.value);
  }
}

function numbered(type: number, number: number): Component {
  if (!Number.isSafeInteger(number) || number < 0) {
    throw new NameError(`a segment or version is a whole number from 0, not ${number}`);
  }
  return new Component(type, encodeInteger(number));
}
