import { Component, ComponentType, Name } from '@icnlab/naming';

const SEGMENT = /^seg=(0|[1-9]\d{0,8})$/;
const FLAT_PREFIX = '32=id';

/**
 * The name for a trace's id. Each part of a path is one component, taken literally unless it is `seg=<number>`. Any
 * other id goes under a keyword component, which no path can produce, so distinct ids never share a name.
 */
export function nameOfId(id: string): Name {
  if (!id.startsWith('/')) return new Name([Component.parse(FLAT_PREFIX), Component.generic(id)]);
  const parts = id.slice(1).split('/');
  return new Name(
    parts.map((part) => (SEGMENT.test(part) ? Component.parse(part) : Component.generic(part))),
  );
}

/** The only id that can have this name. */
export function idOfName({ components }: Name): string {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const parts = components.map((part) =>
    part.type === ComponentType.generic ? decoder.decode(part.value) : part.toString(),
  );
  const flat = parts.length === 2 && components[0].type !== ComponentType.generic && parts[0] === FLAT_PREFIX;
  return flat ? parts[1] : `/${parts.join('/')}`;
}

/** The number of a path's final segment, or −1. */
export function chunkOfId(id: string): number {
  const match = id.startsWith('/') ? SEGMENT.exec(id.slice(id.lastIndexOf('/') + 1)) : null;
  return match ? Number(match[1]) : -1;
}

/** The id of the segment after that of a path that ends in one. */
export function nextChunkId(id: string): string {
  return `${id.slice(0, id.lastIndexOf('/'))}/seg=${chunkOfId(id) + 1}`;
}
