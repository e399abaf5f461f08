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

const MAX_PLACE_LENGTH = 300;
const MAX_REASON_LENGTH = 1200;

/** Text with its middle left out if it is longer than `limit`. The end of a path or of a message says most. */
export function shorten(text: string, limit = MAX_REASON_LENGTH): string {
  return text.length > limit ? `${text.slice(0, limit / 2)}…${text.slice(-limit / 2)}` : text;
}

/** A fault in what the user gave, as opposed to a bug. Its message reads `file:line:column: key: reason`. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** What is wrong. Like the message, it is shortened if it echoes a great deal of the user's text. */
  readonly reason: string;

  constructor(
    reason: string,
    readonly location: Location = {},
  ) {
    const place = [describePlace(location), location.key].map((part) =>
      shorten(part ?? '', MAX_PLACE_LENGTH),
    );
    super([...place, shorten(reason)].filter(Boolean).join(': '));
    this.reason = shorten(reason);
  }
}

const MAX_QUOTED_LENGTH = 80;

/** The user's text in quotes, for a message: shortened, and with control characters escaped. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return JSON.stringify(shown).replace(/\p{Cc}/gu, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
