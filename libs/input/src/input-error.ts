/** Where in the user's input something is. Lines and columns count from 1; a key is a dotted path. */
export interface Location {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly key?: string;
}

function describePlace({ file, line, column }: Location): string | undefined {
  if (line === undefined) return file;
  if (file === undefined) return column === undefined ? `line ${line}` : `line ${line}, column ${column}`;
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

/** A fault in what the user gave, as opposed to a bug. Its message reads `file:line:column: key: reason`. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly location: Location = {},
  ) {
    super([describePlace(location), location.key, reason].filter(Boolean).join(': '));
  }
}

const MAX_QUOTED_LENGTH = 80;

/** The user's text in quotes, for a message: shortened, and with control characters escaped. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return JSON.stringify(shown).replace(/\p{Cc}/gu, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
