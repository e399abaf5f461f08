import { shorten } from '@icnlab/input';
import { printable } from './printable.js';

/** Writes lines of results. */
export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.map((line) => printable(line).trimEnd()).join('\n')}\n`);
}

/** Writes lines of results beside the progress, while standard output carries something else. */
export function printAside(lines: readonly string[]): void {
  for (const line of lines) process.stderr.write(`${printable(line).trimEnd()}\n`);
}

/** Writes a line of news over any progress bar, which then draws itself again below. */
export function notify(notice: string): void {
  const hasBar = process.stderr.isTTY && process.env.TERM !== 'dumb';
  process.stderr.write(`${hasBar ? '\r\x1b[K' : ''}${printable(notice)}\n`);
}

/** A value as JSON, with the control characters that `JSON.stringify` leaves alone escaped too. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/[\u007f-\u009f]/g, printable);
}

/** Writes a value as the whole of the results. */
export function printJson(value: unknown): void {
  process.stdout.write(`${toJson(value, 2)}\n`);
}

const MAX_WARNINGS = 20;

/** Tells the user what was merged, dropped or assumed. */
export function warn(notes: readonly string[]): void {
  const more = notes.length > MAX_WARNINGS ? [`and ${notes.length - MAX_WARNINGS} more`] : [];
  for (const note of [...notes.slice(0, MAX_WARNINGS), ...more])
    process.stderr.write(`warning: ${printable(shorten(note))}\n`);
}
