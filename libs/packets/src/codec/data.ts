import { Component, ComponentType, type Name } from '@icnlab/naming';
import { sha256 } from '@noble/hashes/sha2.js';
import { DecodeError } from './decode-error.js';
import { componentElement, nameElement, readLeadingName, readName } from './name.js';
import { TlvReader } from './tlv-reader.js';
import { TlvType } from './tlv-type.js';
import { element, encode, integer } from './tlv-writer.js';

/** What the producer of a Data packet of NDN packet format 0.3 decides. */
export interface WireData {
  readonly name: Name;
  /** Absent means 0: a blob. */
  readonly contentType?: number;
  /** Absent means 0: stale at once. */
  readonly freshnessMs?: number;
  readonly finalBlockId?: Component;
  readonly content: Uint8Array;
}

/** A Data packet as it was read, with its signature. */
export interface SignedData extends WireData {
  /** 0 for DigestSha256. */
  readonly signatureType: number;
  readonly signatureValue: Uint8Array;
  /** The bytes that the signature covers. */
  readonly signed: Uint8Array;
}

type Draft = { -readonly [K in keyof SignedData]?: SignedData[K] };

const DIGEST_SHA256 = 0;
const ORDER = [
  TlvType.name,
  TlvType.metaInfo,
  TlvType.content,
  TlvType.signatureInfo,
  TlvType.signatureValue,
];
const META_ORDER = [TlvType.contentType, TlvType.freshnessPeriod, TlvType.finalBlockId];

/** The bytes of a Data packet, signed with DigestSha256. */
export function encodeData({ name, contentType, freshnessMs, finalBlockId, content }: WireData): Uint8Array {
  const metaInfo = element(TlvType.metaInfo, [
    integer(TlvType.contentType, contentType),
    integer(TlvType.freshnessPeriod, freshnessMs),
    finalBlockId && element(TlvType.finalBlockId, [componentElement(finalBlockId)]),
  ]);
  const signed = encode([
    nameElement(name),
    metaInfo.valueBytes > 0 ? metaInfo : undefined,
    element(TlvType.content, [content]),
    element(TlvType.signatureInfo, [integer(TlvType.signatureType, DIGEST_SHA256)]),
  ]);
  return encode([element(TlvType.data, [signed, element(TlvType.signatureValue, [sha256(signed)])])]);
}

function readMetaInfo(reader: TlvReader, data: Draft): void {
  while (reader.nextOf(META_ORDER)) {
    if (reader.type === TlvType.contentType) data.contentType = reader.integer();
    else if (reader.type === TlvType.freshnessPeriod) data.freshnessMs = reader.integer();
    else {
      const { components } = readName(reader.children());
      if (components.length !== 1) throw new DecodeError('a FinalBlockId holds one name component');
      data.finalBlockId = components[0];
    }
  }
}

/** What follows the type depends on the type, and is for the consumer to judge. */
function readSignatureType(reader: TlvReader): number {
  if (reader.next() && reader.type === TlvType.signatureType) return reader.integer();
  throw new DecodeError('a SignatureInfo starts with its SignatureType');
}

/**
 * Reads a Data packet without checking its signature. The result shares memory with `bytes`.
 * @throws DecodeError
 */
export function decodeData(bytes: Uint8Array): SignedData {
  const reader = TlvReader.inside(bytes, TlvType.data, 'a Data packet');
  const signedStart = reader.end;
  const data: Draft = { name: readLeadingName(reader) };
  while (reader.nextOf(ORDER)) {
    if (reader.type === TlvType.metaInfo) readMetaInfo(reader.children(), data);
    else if (reader.type === TlvType.content) data.content = reader.value;
    else if (reader.type === TlvType.signatureInfo) data.signatureType = readSignatureType(reader.children());
    else {
      data.signatureValue = reader.value;
      data.signed = bytes.subarray(signedStart, reader.start);
    }
  }
  if (data.signatureType === undefined || !data.signed)
    throw new DecodeError('a Data packet needs a signature');
  data.content ??= new Uint8Array();
  return data as SignedData;
}

/** Whether the packet is signed with DigestSha256 and is intact. */
export function hasValidDigest({ signatureType, signatureValue, signed }: SignedData): boolean {
  if (signatureType !== DIGEST_SHA256) return false;
  const digest = sha256(signed);
  return signatureValue.length === digest.length && digest.every((byte, at) => byte === signatureValue[at]);
}

/** The component that completes a Data packet's full name, from the packet's bytes. */
export function implicitDigest(bytes: Uint8Array): Component {
  return new Component(ComponentType.implicitDigest, sha256(bytes));
}
