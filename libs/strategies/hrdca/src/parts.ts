import type { Catalogue, NameId } from '@icnlab/naming';

/** With its headers a message then fits an Ethernet frame, and does not block a thin link for long. */
const PART_BYTES = 1200;

/** The most that an entry takes besides its name's value: the name's type and length, a scope, a probability. */
const ENTRY_BYTES = 7;

/** Cuts a list into runs that each fit one message. An empty list has none. */
export function partsOf<Entry extends { readonly name: NameId }>(
  entries: readonly Entry[],
  catalogue: Pick<Catalogue, 'nameSizeBytes'>,
): Entry[][] {
  const parts: Entry[][] = [];
  let freeBytes = 0;
  for (const entry of entries) {
    const bytes = ENTRY_BYTES + catalogue.nameSizeBytes(entry.name);
    if (bytes > freeBytes) {
      parts.push([]);
      freeBytes = PART_BYTES;
    }
    parts[parts.length - 1].push(entry);
    freeBytes -= bytes;
  }
  return parts;
}
