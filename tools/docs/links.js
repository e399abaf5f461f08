// Finds links that lead nowhere.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { ROOT } from '../setup.js';

function anchorsOf({ tokens }) {
  const slugger = new Slugger();
  return tokens
    .filter((_, index) => tokens[index - 1]?.type === 'heading_open')
    .map(({ children }) => slugger.slug(children.map(({ content }) => content).join('')));
}

/** The relative links and images of a page whose file or heading does not exist. */
export function brokenLinks(page, pages) {
  const targets = page.tokens
    .flatMap(({ children }) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((target) => target && !/^[a-z]+:/.test(target));
  return targets.filter((target) => {
    const [file, anchor] = target.split('#').map(decodeURIComponent);
    const path = file ? posix.join(posix.dirname(page.path), file) : page.path;
    const linked = [page, ...pages].find((other) => other.path === path);
    if (linked) return anchor !== undefined && !anchorsOf(linked).includes(anchor);
    return path.startsWith('..') || !existsSync(join(ROOT, path));
  });
}
