import { Linter } from 'eslint';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { noImportCycles } from './no-import-cycles.js';

/** What the rule says about a.js, among these other files. */
function complaints(text, others) {
  const cwd = mkdtempSync(join(tmpdir(), 'icnlab-cycles-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, source] of Object.entries({ 'a.js': text, ...others })) {
    writeFileSync(join(cwd, name), source);
  }
  const config = {
    plugins: { own: { rules: { noImportCycles } } },
    rules: { 'own/noImportCycles': 'error' },
  };
  return new Linter({ cwd }).verify(text, config, join(cwd, 'a.js')).map((m) => `${m.line}: ${m.message}`);
}

test('a cycle is refused at its import, even if it passes through a type and a re-export', () => {
  const others = {
    'b.ts': "export * from './c.js';",
    'c.tsx': "import type { A } from './a.js';",
    'd.ts': '',
  };
  expect(complaints("import './d.js';\nimport './b.js';", others)).toEqual([
    '2: This import leads back to this file: b.ts → c.tsx → a.js',
  ]);
});

test('a file that only imports from a cycle is not blamed for it', () => {
  const others = { 'b.ts': "import './c.js';", 'c.ts': "import './b.js';" };
  expect(complaints("import './b.js';\nimport './c.js';", others)).toEqual([]);
});
