import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const FILE = fileURLToPath(new URL('./example.ts', import.meta.url));

const SOURCE = `
import type { FieldSpecs, MessageSpecs } from '@icnlab/packets';
import type { z } from 'zod';
import { defineStrategy, type StrategySpec } from './index.js';
const about = { id: 'a', title: 'A' };
defineStrategy({ ...about, hooks: (router) => ({ onData: (data) => router.keep(data.name) }) });
defineStrategy({ ...about, hooks: (router) => ({ onData: (data): unknown => router.keep(data.name) }) });
defineStrategy({ ...about, hooks: (router) => ({ async onData(data) { router.keep(data.name); } }) }); // refused
defineStrategy({ ...about, hooks: () => ({ core: { onPush: () => Promise.resolve() } }) }); // refused
export function renamed<P extends z.ZodObject, F extends FieldSpecs, M extends MessageSpecs, C extends string, Plan>(
  spec: StrategySpec<P, F, M, C, Plan>,
) {
  return defineStrategy<P, F, M, C, Plan>({ ...spec, ...about });
}`;

it('has the type checker refuse a hook that returns a promise, and no other', () => {
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    customConditions: ['@icnlab/source'],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === FILE ? SOURCE : readFile(path));
  const program = ts.createProgram([FILE], options, host);
  const complaints = program
    .getSemanticDiagnostics(program.getSourceFile(FILE))
    .map(({ file, start, messageText }) => [
      file.getLineAndCharacterOfPosition(start).line,
      ts.flattenDiagnosticMessageText(messageText, ' '),
    ]);
  const refused = SOURCE.split('\n').flatMap((text, line) => (text.endsWith('// refused') ? [line] : []));
  expect(complaints).toEqual(refused.map((line) => [line, expect.stringContaining('must not be async')]));
});
