import { describe, expect, it } from 'vitest';
import { blocksOf, findPages, parsePage } from './pages.js';
import { commandsOf, needsRedis, Terminal } from './terminal.js';

const commandsIn = (block) => (block.language === 'sh' && !block.notRun ? commandsOf(block) : []);

async function runPage(page) {
  const terminal = new Terminal();
  const blocks = blocksOf(page);
  try {
    for (const { saveAs, code } of blocks) if (saveAs) terminal.save(saveAs, code);
    for (const block of blocks) {
      for (const command of commandsIn(block)) await terminal.run(command);
      await terminal.stopServers();
    }
  } finally {
    await terminal.close();
  }
}

const pages = findPages().filter((page) => blocksOf(page).flatMap(commandsIn).length > 0);

it.for(pages)('the commands in $path succeed', async (page, { skip }) => {
  skip(!process.env.ICNLAB_REDIS_SERVER && blocksOf(page).flatMap(commandsIn).some(needsRedis));
  expect(await runPage(page).catch(({ message }) => message)).toBeUndefined();
});

describe('a page', () => {
  const pageOf = (lines, above = '') => parsePage('page.md', `${above}\n\`\`\`sh\n${lines}\n\`\`\``);

  it('fails with its first command that does', async () => {
    await expect(runPage(pageOf('npm start -- run --no-such-flag | cat'))).rejects.toThrow('unknown option');
  });

  it('may not call a server that it has not started', async () => {
    await expect(runPage(pageOf('echo http://example.org/'))).rejects.toThrow(
      'starts nothing at example.org',
    );
  });

  it('has every line run but those that are marked', () => {
    const page = pageOf(
      'npm test\nnpm start # a remark\nmake # not run: slow',
      '<!-- not run `npm test`: this is it -->',
    );
    expect(blocksOf(page).flatMap(commandsIn)).toEqual(['icnlab']);
  });
});
