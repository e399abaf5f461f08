import { Component, Name, NameError } from '@icnlab/naming';
import { DecodeError } from './decode-error.js';
import { TlvReader } from './tlv-reader.js';
import { TlvType } from './tlv-type.js';
import { element, encode, type Element } from './tlv-writer.js';

export function componentElement({ type, value }: Component): Element {
  return element(type, [value]);
}

export function nameElement(name: Name): Element {
  return element(TlvType.name, name.components.map(componentElement));
}

/** The name whose components are all that is left to a reader. */
export function readName(reader: TlvReader): Name {
  const components = [];
  try {
    while (reader.next()) components.push(new Component(reader.type, reader.value));
  } catch (error) {
    throw error instanceof NameError ? new DecodeError(error.message) : error;
  }
  return new Name(components);
}

/** The Name with which an Interest or Data must start. */
export function readLeadingName(reader: TlvReader): Name {
  if (!reader.next() || reader.type !== TlvType.name) throw new DecodeError('a packet starts with its Name');
  return readName(reader.children());
}

/** A Name element on its own, as the content of some Data holds one. */
export function encodeName(name: Name): Uint8Array {
  return encode([nameElement(name)]);
}
