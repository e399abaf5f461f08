import stringWidth from 'string-width';
import { printable } from './printable.js';

/** Measuring by grapheme is slow, and plain ASCII needs none. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** Lays rows out in columns. The first `leftColumns` are flush left, and the rest flush right. */
export function table(rows: readonly (readonly string[])[], leftColumns = 1): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(cell))));
  return cells.map((row) =>
    row
      .map((cell, at) => {
        const padding = ' '.repeat(widths[at] - widthOf(cell));
        return at < leftColumns ? cell + padding : padding + cell;
      })
      .join('   '),
  );
}

/** Breaks text at spaces to fit the terminal. `lead` starts the first line, and the others are indented as far. */
export function wrap(lead: string, text: string): string[] {
  const width = Math.max(lead.length + 30, Math.min(process.stdout.columns || 110, 110));
  const lines: string[] = [];
  let line = lead;
  for (const word of text.split(' ')) {
    if (line.length > lead.length && line.length + word.length > width) {
      lines.push(line);
      line = ' '.repeat(lead.length);
    }
    line += `${word} `;
  }
  return [...lines, line];
}
