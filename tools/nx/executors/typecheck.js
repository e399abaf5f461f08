// The `typecheck` target. It reports the errors in a project's own files; those of its dependencies are theirs.
import { resolve } from 'node:path';
import ts from 'typescript';
import { formatDiagnostics, readConfig } from '../../packaging/compile.js';
import { checkExecutors } from './check-executors.js';

function startTypeChecker(root) {
  // Projects with the same settings share each parsed file.
  const documents = ts.createDocumentRegistry();
  return (path) => {
    const { fileNames, options, errors } = readConfig(resolve(root, path));
    const host = ts.createCompilerHost(options);
    host.getSourceFile = (name, format) => {
      const text = host.readFile(name);
      if (text === undefined) return undefined;
      const snapshot = ts.ScriptSnapshot.fromString(text);
      return documents.acquireDocument(name, options, snapshot, '1', undefined, format);
    };
    const program = ts.createProgram(fileNames, options, host);
    const diagnostics = ts.sortAndDeduplicateDiagnostics([
      ...errors,
      ...fileNames.flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name))),
    ]);
    return { success: diagnostics.length === 0, terminalOutput: formatDiagnostics(diagnostics) };
  };
}

export const { single, batch } = checkExecutors(startTypeChecker);
