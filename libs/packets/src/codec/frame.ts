import type { NackReason } from '../packets.js';
import { DecodeError } from './decode-error.js';
import { readUnsigned, TlvReader } from './tlv-reader.js';
import { TlvType } from './tlv-type.js';
import { element, encode, integer, type Part } from './tlv-writer.js';

/** The most that NDN software accepts in one packet on a socket. */
export const MAX_PACKET_BYTES = 8800;

/** An NDNLPv2 header field that a receiver may ignore: its type is from 800 to 959, and divisible by 4. */
export type HeaderField = readonly [type: number, value: Uint8Array];

/** What travels on a link: an LpPacket of NDNLPv2, or a bare Interest or Data. */
export interface Frame {
  /** Of a fragment. `sequence` is the low 48 bits, which tell any two packets in flight apart. */
  readonly piece?: { readonly sequence: number; readonly index: number; readonly count: number };
  /** From 1 to 32 bytes, which the reply must echo. */
  readonly pitToken?: Uint8Array;
  /** Makes the Interest in the payload a Nack. */
  readonly nack?: NackReason | 'unspecified';
  /** In ascending order of type. */
  readonly fields?: readonly HeaderField[];
  /** A network packet, or part of one. An idle frame has none. */
  readonly payload?: Uint8Array;
}

const NACK_CODES = { congestion: 50, duplicate: 100, 'no-route': 150, unspecified: undefined } as const;
const MAX_TOKEN_BYTES = 32;
const SEQUENCE_BYTES = 8;

function isIgnorable(type: number): boolean {
  return type >= 800 && type <= 959 && type % 4 === 0;
}

/** The bytes of a frame. A payload with no header stays bare. */
export function encodeFrame({ piece, pitToken, nack, fields, payload }: Frame): Uint8Array {
  if (payload && !piece && !pitToken && !nack && !fields) return payload;
  const parts: Part[] = [
    integer(TlvType.sequence, piece?.sequence, SEQUENCE_BYTES),
    integer(TlvType.fragIndex, piece?.index),
    integer(TlvType.fragCount, piece?.count),
    pitToken && element(TlvType.pitToken, [pitToken]),
    nack && element(TlvType.nack, [integer(TlvType.nackReason, NACK_CODES[nack])]),
  ];
  for (const [type, value] of fields ?? []) parts.push(element(type, [value]));
  parts.push(payload && element(TlvType.fragment, [payload]));
  return encode([element(TlvType.lpPacket, parts)]);
}

function readNack(reader: TlvReader): Frame['nack'] {
  const code = reader.nextOf([TlvType.nackReason]) ? reader.integer() : undefined;
  const reasons = Object.keys(NACK_CODES) as (keyof typeof NACK_CODES)[];
  return reasons.find((reason) => NACK_CODES[reason] === code) ?? 'unspecified';
}

function readToken({ value }: TlvReader): Uint8Array {
  if (value.length > 0 && value.length <= MAX_TOKEN_BYTES) return value;
  throw new DecodeError(`a PIT token has 1 to ${MAX_TOKEN_BYTES} bytes, not ${value.length}`);
}

function readSequence(reader: TlvReader): number {
  reader.fixed(SEQUENCE_BYTES);
  return readUnsigned(reader.bytes, reader.end - 6, reader.end);
}

/**
 * Reads a frame, but not its payload. The result shares memory with `bytes`.
 * @throws DecodeError
 */
export function decodeFrame(bytes: Uint8Array): Frame {
  if (bytes[0] === TlvType.interest || bytes[0] === TlvType.data) return { payload: bytes };
  const reader = TlvReader.inside(bytes, TlvType.lpPacket, 'an Interest, a Data packet or an LpPacket');
  const frame: { -readonly [K in keyof Frame]: Frame[K] } & { fields?: HeaderField[] } = {};
  let sequence: number | undefined;
  let [index, count, previous] = [0, 1, 0];
  while (reader.next()) {
    const { type } = reader;
    if (frame.payload) throw new DecodeError('the Fragment is the last field of an LpPacket');
    if (type === TlvType.fragment) frame.payload = reader.value;
    else if (isIgnorable(type) && type !== TlvType.nack) (frame.fields ??= []).push([type, reader.value]);
    else if (type <= previous) throw new DecodeError(`the header field ${type} is repeated or out of order`);
    else if (type === TlvType.sequence) sequence = readSequence(reader);
    else if (type === TlvType.fragIndex) index = reader.integer();
    else if (type === TlvType.fragCount) count = reader.integer();
    else if (type === TlvType.pitToken) frame.pitToken = readToken(reader);
    else if (type === TlvType.nack) frame.nack = readNack(reader.children());
    else throw new DecodeError(`the header field ${type} is unknown, and may not be ignored`);
    previous = type;
  }
  if (index >= count) throw new DecodeError(`there is no fragment ${index} among ${count}`);
  if (count === 1) return frame;
  if (sequence === undefined) throw new DecodeError('a fragment needs a Sequence');
  return { ...frame, piece: { sequence, index, count } };
}
