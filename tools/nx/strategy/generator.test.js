import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../setup.js';
import strategyGenerator from './generator.js';

function workspace() {
  const tree = createTreeWithEmptyWorkspace({ formatter: 'prettier' });
  const forwarding = 'libs/forwarding/package.json';
  tree.write(forwarding, readFileSync(join(ROOT, forwarding)));
  return tree;
}

describe('the tests of a generated library', async () => {
  const tree = workspace();
  await strategyGenerator(tree, { id: 'new-idea', skipInstall: true });
  // Inside the checkout, where its imports resolve.
  const folder = mkdtempSync(join(ROOT, '.scratch-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const { path, content } of tree.listChanges().filter(({ path }) => path.includes('new-idea/src/'))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  await import(join(folder, 'libs/strategies/new-idea/src/new-idea.test.ts'));
});

test('a name that a library has already is refused', async () => {
  await expect(strategyGenerator(workspace(), { id: 'forwarding' })).rejects.toThrow(
    'libs/forwarding has that name already',
  );
});

test('the id of a built-in strategy is refused', async () => {
  const tree = workspace();
  const lcd = 'libs/strategies/on-path/src/lcd.ts';
  tree.write(lcd, readFileSync(join(ROOT, lcd)));
  await expect(strategyGenerator(tree, { id: 'lcd' })).rejects.toThrow(
    `${lcd} defines the strategy lcd already`,
  );
});
