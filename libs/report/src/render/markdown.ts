import type { Block, Report } from '../document.js';
import { escapeMarkdown, printable } from './escape.js';
import { markdownTable } from './tables.js';

function blockMarkdown(block: Block): string {
  switch (block.type) {
    case 'figure':
      return `![](figures/${block.id}.svg)\n\n${escapeMarkdown(block.caption)}\n`;
    case 'table':
      return markdownTable(block);
    case 'list':
      return block.items.map((item) => `- ${escapeMarkdown(item)}\n`).join('');
    case 'code': {
      const fence =
        (block.text.match(/`+/g) ?? []).reduce((a, b) => (b.length > a.length ? b : a), '``') + '`';
      return `${fence}\n${block.text.split('\n').map(printable).join('\n')}\n${fence}\n`;
    }
    case 'warning':
      return `> ${escapeMarkdown(block.text)}\n`;
    case 'paragraph':
      return `${escapeMarkdown(block.text)}\n`;
  }
}

/** The report as Markdown, with its figures linked from `figures/`. */
export function markdownPage({ title, sections }: Report): string {
  return [
    `# ${escapeMarkdown(title)}\n`,
    ...sections.flatMap((section) => [
      `## ${escapeMarkdown(section.title)}\n`,
      ...section.blocks.map(blockMarkdown),
    ]),
  ].join('\n');
}
