// The Markdown pages of the project, and the code blocks in them.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import MarkdownIt from 'markdown-it';
import { ROOT } from '../setup.js';

const NOT_OURS = /^(node_modules|dist|test-fixture|\..*)$/;

function markdownUnder(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (!entry.isDirectory()) return path.endsWith('.md') ? [path] : [];
    const ours = folder === '' ? /^(apps|docs|libs|tools)$/.test(path) : !NOT_OURS.test(entry.name);
    return ours ? markdownUnder(path) : [];
  });
}

/** A page as `{ path, text, tokens }`. The path is from the root, and the tokens are markdown-it's. */
export function parsePage(path, text) {
  return { path, text, tokens: new MarkdownIt({ html: true }).parse(text, {}) };
}

/** The README, the guides and the projects' READMEs. */
export function findPages() {
  return markdownUnder('').map((path) => parsePage(path, readFileSync(join(ROOT, path), 'utf8')));
}

/**
 * A page's fenced blocks, with what the comments just above each say: `saveAs`, the name of a file for the page's
 * commands; `notRun`, for the whole block; and `notRunPrefixes`, for some of its lines.
 */
export function blocksOf({ path, tokens }) {
  return tokens.flatMap(({ type, info, content, map }, index) => {
    if (type !== 'fence') return [];
    let markers = '';
    for (let above = index - 1; tokens[above]?.type === 'html_block'; above--)
      markers += tokens[above].content;
    return {
      place: `${path}:${map[0] + 1}`,
      language: info.trim(),
      code: content,
      saveAs: /<!-- file: (\S+) -->/.exec(markers)?.[1],
      notRun: /<!-- not run: \S/.test(markers),
      notRunPrefixes: [...markers.matchAll(/<!-- not run `(.+?)`: \S/g)].map(([, prefix]) => prefix),
    };
  });
}
