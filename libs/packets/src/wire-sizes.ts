import type { Catalogue, NameId } from '@icnlab/naming';
import { FORMAT_BYTES, type FieldSpec, type Layout, type Protocol } from './protocol.js';

/** An NDNLPv2 header field's type (800 to 959) takes three bytes, and its length one. */
const LP_FIELD_BYTES = 4;
/** Steering, replyTo and flags. */
const INTEREST_HEADER_BYTES = LP_FIELD_BYTES + 9;
/** Steering, replyTo, flags, source and hops. A push has its tag and destination in the first two. */
const DATA_HEADER_BYTES = LP_FIELD_BYTES + 15;
/** The Nack field around a NackReason of one byte. */
const NACK_HEADER_BYTES = 2 * LP_FIELD_BYTES + 1;
const NONCE_BYTES = 6;
/** SignatureInfo and SignatureValue for DigestSha256. */
const SIGNATURE_BYTES = 5 + 34;
/** Kind, source and destination. */
const CONTROL_HEADER_BYTES = 9;
const LIST_COUNT_BYTES = 4;

/** The size of an element with a one-byte type and a value of the given size. */
function element(valueBytes: number): number {
  return valueBytes + (valueBytes < 253 ? 2 : valueBytes < 65_536 ? 4 : 6);
}

function integerElement(value: number): number {
  return element(value < 256 ? 1 : value < 65_536 ? 2 : value < 2 ** 32 ? 4 : 8);
}

/** An LpPacket: header fields, then a Fragment that holds a network packet with a value of the given size. */
function frame(headerBytes: number, valueBytes: number): number {
  return element(headerBytes + element(element(valueBytes)));
}

function fieldBytes(protocol: Protocol, except: FieldSpec['in']): number {
  return Object.values(protocol.fields)
    .filter((field) => field.in !== except)
    .reduce((sum, field) => sum + LP_FIELD_BYTES + FORMAT_BYTES[field.format], 0);
}

/** The sizes of packets as encoded between two routers, worked out without encoding them. */
export class WireSizes {
  private readonly interestHeaderBytes: number;
  private readonly dataHeaderBytes: number;
  /** A list that is sent never changes, and is often sent again: to other neighbours, or a period later. */
  private readonly lists = new WeakMap<object, { readonly layout: Layout; readonly bytes: number }>();

  constructor(
    private readonly protocol: Protocol,
    private readonly catalogue: Catalogue,
  ) {
    this.interestHeaderBytes = INTEREST_HEADER_BYTES + fieldBytes(protocol, 'data');
    this.dataHeaderBytes = DATA_HEADER_BYTES + fieldBytes(protocol, 'interest');
  }

  interest(name: NameId, lifetimeMs: number): number {
    return frame(this.interestHeaderBytes, this.interestValue(name, lifetimeMs));
  }

  nack(name: NameId, lifetimeMs: number): number {
    return frame(NACK_HEADER_BYTES + INTEREST_HEADER_BYTES, this.interestValue(name, lifetimeMs));
  }

  data(name: NameId): number {
    return frame(this.dataHeaderBytes, this.dataValue(name));
  }

  push(name: NameId): number {
    return frame(DATA_HEADER_BYTES, this.dataValue(name));
  }

  control(kind: string, body: unknown): number {
    if (!Object.hasOwn(this.protocol.messages, kind)) {
      throw new TypeError(`the message "${kind}" is not among the strategy's \`messages\``);
    }
    return frame(0, CONTROL_HEADER_BYTES + this.body(this.protocol.messages[kind], body));
  }

  private name(name: NameId): number {
    return element(this.catalogue.nameSizeBytes(name));
  }

  private interestValue(name: NameId, lifetimeMs: number): number {
    return this.name(name) + NONCE_BYTES + integerElement(lifetimeMs);
  }

  private dataValue(name: NameId): number {
    const freshnessMs = this.catalogue.freshnessMs(name);
    const metaInfo = freshnessMs === Infinity ? 0 : element(integerElement(Math.ceil(freshnessMs)));
    return this.name(name) + metaInfo + element(this.catalogue.sizeBytes(name)) + SIGNATURE_BYTES;
  }

  private body(layout: Layout, body: unknown): number {
    let bytes = 0;
    for (const key in layout) {
      const format = layout[key];
      const value = (body as Record<string, unknown>)[key];
      if (format === 'name') bytes += this.name(value as NameId);
      else if (typeof format === 'string') bytes += FORMAT_BYTES[format];
      else bytes += this.list(format[0], value as readonly unknown[]);
    }
    return bytes;
  }

  private list(layout: Layout, items: readonly unknown[]): number {
    const known = this.lists.get(items);
    if (known?.layout === layout) return known.bytes;
    let bytes = LIST_COUNT_BYTES;
    for (const item of items) bytes += this.body(layout, item);
    this.lists.set(items, { layout, bytes });
    return bytes;
  }
}
