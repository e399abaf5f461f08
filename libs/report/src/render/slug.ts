const MAX_LENGTH = 80;

/** A name that is safe as a file's, an anchor's or a LaTeX label's, on any system. */
export function slug(text: string): string {
  const words = text
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-').slice(0, MAX_LENGTH) ?? 'unnamed';
}

/** Gives slugs that differ from all that it has given before. */
export function uniqueSlugs(): (text: string) => string {
  const taken = new Set<string>();
  return (text) => {
    let name = slug(text);
    for (let copy = 2; taken.has(name); copy++) name = `${slug(text).slice(0, MAX_LENGTH - 8)}-${copy}`;
    taken.add(name);
    return name;
  };
}
