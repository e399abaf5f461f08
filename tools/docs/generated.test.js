// `npm run docs:update` runs this file with Vitest's --update, which rewrites the files that differ.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../setup.js';
import { currentSchema, hasGeneratedBlocks, withCurrentBlocks } from './generated.js';
import { findPages } from './pages.js';

describe('the generated reference is current (if not, run `npm run docs:update`)', () => {
  it.for(findPages().filter(({ text }) => hasGeneratedBlocks(text)))('in $path', async ({ path, text }) => {
    await expect(await withCurrentBlocks(text)).toMatchFileSnapshot(join(ROOT, path));
  });

  it('in docs/scenario.schema.json', async () => {
    const path = join(ROOT, 'docs/scenario.schema.json');
    await expect(await currentSchema(path)).toMatchFileSnapshot(path);
  });
});

describe('a generated block', () => {
  it('replaces what it held, and nothing around it', async () => {
    const text = await withCurrentBlocks('before\n<!-- generated: metrics -->\nstale\n<!-- end -->\nafter\n');
    expect(text).toMatch(/^before\n<!-- generated: metrics -->\n\n\| Metric .*\n<!-- end -->\nafter\n$/s);
    expect(text).not.toMatch(/^stale$/m);
  });

  it('is refused if its name is unknown, or if it would swallow the next one', async () => {
    await expect(withCurrentBlocks('<!-- generated: metrix -->\n<!-- end -->')).rejects.toThrow('"metrix"');
    const unclosed = '<!-- generated: metrics -->\nprose\n<!-- generated: policies -->\n<!-- end -->';
    await expect(withCurrentBlocks(unclosed)).rejects.toThrow('lacks <!-- end -->');
  });
});
