// Markdown for the generated reference.

/** Text as code. */
export const code = (text) => `\`${text}\``;

/** A table. Absent cells are left empty. */
export function table(headings, rows) {
  const cell = (text) => (text ? ` ${text.replaceAll('|', '\\|').replaceAll('\n', ' ')} ` : ' ');
  return [headings, headings.map(() => '---'), ...rows]
    .map((row) => `|${row.map(cell).join('|')}|`)
    .join('\n');
}

/** Blocks with a blank line between them. Absent ones are left out. */
export const paragraphs = (...blocks) => blocks.flat(Infinity).filter(Boolean).join('\n\n');

/** A description as a table's cell: without its last full stop, and with nothing that Markdown would act on. */
export function phrase(text = '') {
  return text
    .replace(/\.$/, '')
    .replace(/`[^`]*`|[<*]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}
