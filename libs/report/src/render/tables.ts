import type { Table } from '../document.js';
import { escapeHtml, escapeLatex, escapeMarkdown } from './escape.js';
import { slug } from './slug.js';

/** A table in GitHub's Markdown, under its caption. */
export function markdownTable({ caption, columns, rows }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`;
  return [
    `${escapeMarkdown(caption)}\n\n`,
    line(columns.map(({ label }) => escapeMarkdown(label))),
    line(columns.map(({ kind }) => (kind === 'numeric' ? '---:' : '---'))),
    ...rows.map((row) => line(row.map(escapeMarkdown))),
  ].join('');
}

/** The share of the line that a table's prose columns divide among them. */
const PROSE_WIDTH = 0.7;

/** A table as a LaTeX float, for `\input` in a document that loads `booktabs`. */
export function latexTable({ id, caption, columns, rows }: Table): string {
  const line = (cells: readonly string[]): string => `    ${cells.map(escapeLatex).join(' & ')} \\\\`;
  const proseWidth = PROSE_WIDTH / columns.filter(({ kind }) => kind === 'prose').length;
  const alignments = { numeric: 'r', prose: `p{${proseWidth.toFixed(2)}\\linewidth}`, label: 'l' };
  return [
    '% Needs \\usepackage{booktabs}',
    '\\begin{table}',
    '  \\centering\\small',
    `  \\caption{${escapeLatex(caption)}}`,
    `  \\label{tab:${slug(id)}}`,
    `  \\begin{tabular}{${columns.map(({ kind }) => alignments[kind ?? 'label']).join('')}}`,
    '    \\toprule',
    line(columns.map(({ label }) => label)),
    '    \\midrule',
    ...rows.map(line),
    '    \\bottomrule',
    '  \\end{tabular}',
    '\\end{table}',
    '',
  ].join('\n');
}

/** A table's element, without its caption. */
export function htmlTable({ columns, rows }: Table): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells
      .map((cell, index) => {
        const { kind } = columns[index];
        return `<${tag}${kind ? ` class="${kind}"` : ''}>${escapeHtml(cell)}</${tag}>`;
      })
      .join('')}</tr>`;
  const labels = columns.map(({ label }) => label);
  return `<table><thead>${line('th', labels)}</thead><tbody>\n${rows.map((row) => line('td', row)).join('\n')}\n</tbody></table>`;
}
