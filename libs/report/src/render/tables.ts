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
/** LaTeX lets the end of a float that is taller than the page fall off it, so a longer table is split. */
const LINES_IN_FLOAT = 40;

/** A table as LaTeX floats that shrink to the line if need be, for `\input` with `booktabs` and `graphicx`. */
export function latexTable({ id, caption, columns, rows }: Table): string {
  const line = (cells: readonly string[]): string => `    ${cells.map(escapeLatex).join(' & ')} \\\\`;
  const prose = columns.filter(({ kind }) => kind === 'prose').length;
  const alignments = { numeric: 'r', prose: `p{${(PROSE_WIDTH / prose).toFixed(2)}\\linewidth}`, label: 'l' };
  const size = prose > 0 ? LINES_IN_FLOAT / 2 : LINES_IN_FLOAT;
  const floats = Array.from({ length: Math.max(1, Math.ceil(rows.length / size)) }, (_, part) => [
    '\\begin{table}',
    '  \\centering\\small',
    part === 0
      ? `  \\caption{${escapeLatex(caption)}}\\label{tab:${slug(id)}}`
      : `  \\caption{Table~\\ref{tab:${slug(id)}}, continued.}`,
    '  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%',
    `  \\begin{tabular}{${columns.map(({ kind }) => alignments[kind ?? 'label']).join('')}}`,
    '    \\toprule',
    line(columns.map(({ label }) => label)),
    '    \\midrule',
    ...rows.slice(part * size, (part + 1) * size).map(line),
    '    \\bottomrule',
    '  \\end{tabular}}',
    '\\end{table}',
  ]);
  return ['% Needs \\usepackage{booktabs,graphicx}', ...floats.flat(), ''].join('\n');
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
