import { mix32 } from '@icnlab/random';
import { ComponentType } from './component-type.js';
import type { Component } from './component.js';
import { integerSizeBytes } from './tlv-number.js';

// FNV-1a over the components' TLV bytes. Its low bits are weak, so the result is scrambled once more.
const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const DIGIT_ZERO = 0x30;

function addByte(state: number, byte: number): number {
  return Math.imul(state ^ byte, FNV_PRIME);
}

function addBigEndian(state: number, value: number, size: number): number {
  if (size === 8) return addBigEndian(addBigEndian(state, Math.floor(value / 2 ** 32), 4), value, 4);
  for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) state = addByte(state, (value >>> shift) & 0xff);
  return state;
}

function addVarNumber(state: number, value: number): number {
  if (value < 0xfd) return addByte(state, value);
  return value <= 0xffff
    ? addBigEndian(addByte(state, 0xfd), value, 2)
    : addBigEndian(addByte(state, 0xfe), value, 4);
}

function addBytes(state: number, bytes: Uint8Array, start: number, end: number): number {
  for (let i = start; i < end; i++) state = addByte(state, bytes[i]);
  return state;
}

/** The hash of the name whose encoded components lie between two offsets. */
export function hashEncoded(bytes: Uint8Array, start: number, end: number): number {
  return mix32(addBytes(FNV_OFFSET, bytes, start, end));
}

/**
 * Computes `Name.hash` a component at a time, without building a name. A state is a plain number, so that of a
 * common prefix can be kept and reused.
 */
export const NameHash = {
  /** The state of the empty name. */
  start: FNV_OFFSET,

  /** The state after any component. */
  component(state: number, { type, value }: Component): number {
    return addBytes(addVarNumber(addVarNumber(state, type), value.length), value, 0, value.length);
  },

  /** The state after `Component.generic(String(number))`, for a whole number from 0. */
  decimal(state: number, number: number): number {
    let digits = 1;
    let place = 1;
    for (; place * 10 <= number; place *= 10) digits++;
    state = addByte(addByte(state, ComponentType.generic), digits);
    for (; digits > 0; digits--, place /= 10) {
      const digit = Math.floor(number / place);
      state = addByte(state, DIGIT_ZERO + digit);
      number -= digit * place;
    }
    return state;
  },

  /** The state after `Component.segment(number)`. */
  segment(state: number, number: number): number {
    const size = integerSizeBytes(number);
    return addBigEndian(addByte(addByte(state, ComponentType.segment), size), number, size);
  },

  /** The hash of the name that led to this state. */
  finish(state: number): number {
    return mix32(state);
  },
} as const;
