// An ESLint rule against files that import each other, directly or through others. Nx finds cycles between projects
// only, and knip passes over an import of types.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The relative imports in a file's text, as `{ target, position }`. */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.') || !fileName.endsWith('.js')) return [];
    const stem = resolve(dirname(file), fileName.slice(0, -3));
    const target = [`${stem}.ts`, `${stem}.tsx`, `${stem}.js`].find(existsSync);
    return target ? [{ target, position: pos }] : [];
  });
}

/** A chain of imports from one file to another, if there is one that avoids the files already seen. */
function chainOfImports(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsIn(from, readFileSync(from, 'utf8'))) {
    const rest = chainOfImports(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCycles = {
  meta: { type: 'problem', messages: { cycle: 'This import leads back to this file: {{chain}}' } },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, position } of importsIn(filename, sourceCode.text)) {
        const chain = chainOfImports(target, filename, seen);
        if (!chain) continue;
        report({
          loc: sourceCode.getLocFromIndex(position),
          messageId: 'cycle',
          data: { chain: chain.map((file) => relative(dirname(filename), file)).join(' → ') },
        });
      }
    },
  }),
};
