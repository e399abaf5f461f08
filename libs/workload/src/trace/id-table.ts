/** A Map holds at most 2²⁴ entries. */
const IDS_PER_MAP = 2 ** 23;

/** A copy of the text. A slice of a block of the file would keep that whole block in memory. */
function detach(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** Numbers distinct strings from 0, in order of first appearance. */
export class IdTable {
  /** The strings, by number. */
  readonly texts: string[] = [];
  private readonly maps: Map<string, number>[] = [];

  /** The string's number, or −1. */
  find(text: string): number {
    for (const map of this.maps) {
      const index = map.get(text);
      if (index !== undefined) return index;
    }
    return -1;
  }

  /** The string's number, which is new if the string is. */
  intern(text: string): number {
    const known = this.find(text);
    if (known >= 0) return known;
    const index = this.texts.length;
    if (index % IDS_PER_MAP === 0) this.maps.push(new Map());
    const kept = detach(text);
    this.maps[this.maps.length - 1].set(kept, index);
    this.texts.push(kept);
    return index;
  }
}
