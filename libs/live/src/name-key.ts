import { Component, Name } from '@icnlab/naming';

/**
 * A name as text: a character each for a component's type, its length and its bytes. Keys sort in canonical
 * order, a prefix's key starts its names' keys, and none keeps a socket's buffer alive.
 */
export type NameKey = string;

export function textOf(bytes: Uint8Array): string {
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}

export function componentKey({ type, value }: Component): NameKey {
  return String.fromCharCode(type, value.length) + textOf(value);
}

export function keyOf(name: Name): NameKey {
  return name.components.map(componentKey).join('');
}

export function nameOfKey(key: NameKey): Name {
  const components = [];
  for (let at = 0; at < key.length; at += 2 + key.charCodeAt(at + 1)) {
    const value = new Uint8Array(key.charCodeAt(at + 1)).map((_, index) => key.charCodeAt(at + 2 + index));
    components.push(new Component(key.charCodeAt(at), value));
  }
  return new Name(components);
}
