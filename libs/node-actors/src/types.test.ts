import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const FILE = fileURLToPath(new URL('./test-fixture/types.ts', import.meta.url));

test('a wrong event, state, input or guard for a role machine fails to compile', () => {
  const program = ts.createProgram([FILE], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    customConditions: ['@icnlab/source'],
  });
  const lines = readFileSync(FILE, 'utf8').split('\n');
  const refused = program
    .getSemanticDiagnostics(program.getSourceFile(FILE))
    .map(({ file, start }) => lines[file.getLineAndCharacterOfPosition(start).line]);
  expect(refused).toEqual(lines.filter((line) => line.endsWith('// refused')));
});
