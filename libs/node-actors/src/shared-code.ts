/** A line of code, and the bits of the machines that have it. */
export interface Line {
  readonly code: string;
  machines: number;
}

/** One list that holds each of the given ones, in its order, with what they have in common only once. */
export function merge(lists: readonly (readonly string[])[]): Line[] {
  const lines: Line[] = [];
  lists.forEach((list, machine) => {
    let at = -1;
    for (const code of list) {
      const found = lines.findIndex((line, index) => index > at && line.code === code);
      at = found >= 0 ? found : at + 1;
      if (found < 0) lines.splice(at, 0, { code, machines: 0 });
      lines[at].machines |= 1 << machine;
    }
  });
  return lines;
}

export function endsWith(list: readonly string[], ending: readonly string[]): boolean {
  return ending.every((item, index) => item === list[list.length - ending.length + index]);
}

/** The longest ending that the last list shares with all that end in the same two items as it does. */
export function commonEnding(lists: readonly (readonly string[])[]): readonly string[] {
  let ending = lists.at(-1) ?? [];
  const alike = lists.filter((list) => endsWith(list, ending.slice(-2)));
  while (!alike.every((list) => endsWith(list, ending))) ending = ending.slice(1);
  return ending;
}
