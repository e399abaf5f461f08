// Type-checks and runs the ```ts blocks.
import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { bundleForNode, NODE_ENTRIES } from '../bundle.js';
import { formatDiagnostics, readConfig } from '../packaging/compile.js';
import { ROOT } from '../setup.js';

const LOG = 'console.log(';

/** Prints what `console.log` would, with the line of the call. */
const LOG_AT = `import { format as formatLog } from 'node:util';
const logAt = (line) => (...values) => console.log('\\0' + JSON.stringify([line, formatLog(...values)]));`;

/** What a program says that it prints, by line: a comment at the end of a `console.log` line, or alone below it. */
function expectedOutputs(code) {
  const lines = code.split('\n');
  return lines.flatMap((text, line) => {
    if (!text.includes(LOG)) return [];
    const below = !lines[line + 2]?.trim() && /^\s*\/\/ (.*)/.exec(lines[line + 1]);
    const comment = /\); \/\/ (.*)/.exec(text) ?? below;
    return comment ? [{ line, comment: comment[1] }] : [];
  });
}

/** The comments that differ from what their line printed. A remark may follow the output, after a colon. */
export function wrongOutputs(code, printed) {
  return expectedOutputs(code).flatMap(({ line, comment }) => {
    const actual = printed
      .filter(([from]) => from === line)
      .map(([, text]) => text.replace(/\s*\n\s*/g, ' '))
      .join(', then ');
    return comment === actual || comment.startsWith(`${actual}: `) ? [] : [{ comment, actual }];
  });
}

/** Bundles all at once, so that the libraries are read once. Each logs with its line. */
async function bundleAll(codes, folder) {
  const entries = codes.map((code, index) => {
    const lines = code.split('\n').map((text, line) => text.replace(LOG, `logAt(${line})(`));
    const path = join(folder, `${index}.logged.ts`);
    writeFileSync(path, [LOG_AT, ...lines].join('\n'));
    return [index, path];
  });
  const files = await bundleForNode({ ...NODE_ENTRIES, ...Object.fromEntries(entries) }, folder);
  for (const { path, contents } of files) writeFileSync(path, contents);
}

/**
 * Writes programs into a folder of the checkout, where their imports resolve. Each comes back with its
 * `typeErrors()`, and a `run()` that gives what it printed as `[line, text]`.
 */
export function preparePrograms(codes, folder) {
  const paths = codes.map((_, index) => join(folder, `${index}.ts`));
  codes.forEach((code, index) => writeFileSync(paths[index], code));
  const program = ts.createProgram(paths, readConfig(ROOT).options);
  let bundled;

  return paths.map((path, index) => ({
    typeErrors() {
      const file = program.getSourceFile(path);
      return formatDiagnostics([
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]);
    },
    async run() {
      await (bundled ??= bundleAll(codes, folder));
      const options = { cwd: join(folder, String(index)), timeout: 150_000 };
      mkdirSync(options.cwd);
      const { stdout } = await promisify(execFile)(process.execPath, [`../${index}.js`], options);
      return [...stdout.matchAll(/^\0(.*)/gm)].map(([, json]) => JSON.parse(json));
    },
  }));
}
